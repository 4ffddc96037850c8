package dev.dovetail.internal.report;

import dev.dovetail.internal.text.Numbers;
import java.util.List;

/** Builds markup. Every string that is not markup goes through {@link #escape}. */
final class Html {
    private Html() {}

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** An element around plain text. */
    static String text(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
    }

    /** A table of plain text, whose first column holds the rows' headings. */
    static String table(List<List<String>> rows) {
        StringBuilder html = new StringBuilder("<div class=scroll><table>\n");
        for (List<String> row : rows) {
            html.append("<tr>").append(text("th", row.get(0)));
            row.stream().skip(1).forEach(cell -> html.append(text("td", cell)));
        }
        return html + "</table></div>\n";
    }

    /** A coordinate in a drawing. */
    static String at(double position) {
        return Numbers.fixed(position, 1);
    }
}
