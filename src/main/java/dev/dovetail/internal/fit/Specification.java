package dev.dovetail.internal.fit;

import dev.dovetail.internal.table.Sheet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a user asks to have fitted.
 *
 * @param declarations ranges, as on the command line
 * @param sigma the column of each row's uncertainty
 * @param absolute whether the loss adds up absolute values, not squares
 * @param by the column of each row's group
 * @param confidence the level of the intervals; 0 for none
 */
public record Specification(
        Sheet sheet,
        String formula,
        List<String> declarations,
        @Nullable String sigma,
        boolean absolute,
        @Nullable String by,
        List<String> shared,
        double confidence) {}
