/** Internal. Results as people read them: the phrases that the terminal shares, and the HTML page. Built on the API. */
@NullMarked
package dev.dovetail.internal.report;

import org.jspecify.annotations.NullMarked;
