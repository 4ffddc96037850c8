/**
 * Internal. Finds the subfunctions and common variables of an objective. Variables that share a summand are joined;
 * each biconnected component of that graph is a subfunction, and each cut vertex a common variable.
 */
@NullMarked
package dev.dovetail.internal.structure;

import org.jspecify.annotations.NullMarked;
