/** JMH benchmarks. They read their models from perf/models, so they run from the project's root. */
@NullMarked
package dev.dovetail.perf;

import org.jspecify.annotations.NullMarked;
