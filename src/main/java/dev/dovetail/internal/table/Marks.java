package dev.dovetail.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sees the numbers of a selection, and makes sure that their points or commas are decimal marks. */
final class Marks {
    private record Place(int row, int column, char mark) {}

    private final Sheet sheet;
    private @Nullable Place first;
    private boolean isCertain;

    Marks(Sheet sheet) {
        this.sheet = sheet;
    }

    void see(Numeral numeral, int row, int column) {
        if (numeral.mark() == Numeral.NO_MARK) {
            return;
        }
        if (first == null) {
            first = new Place(row, column, numeral.mark());
        } else if (numeral.mark() != first.mark) {
            throw mixed(new Place(row, column, numeral.mark()), first);
        }
        isCertain |= !numeral.isDoubtful();
    }

    /** If every mark could group thousands, the separator and the other columns must say that none does. */
    void settle(List<String> warnings) {
        Place doubt = first;
        Separator separator = sheet.separator;
        if (doubt == null || isCertain || (doubt.mark == '.' && separator == Separator.COMMA)) {
            return;
        }
        if (separator != Separator.COMMA) {
            Place against = certain(doubt.mark == '.' ? ',' : '.');
            if (against != null) {
                throw mixed(doubt, against);
            }
            if (certain(doubt.mark) != null) {
                return;
            }
        }
        if (separator != Separator.SEMICOLON) {
            if (doubt.mark == ',') {
                throw sheet.error(doubt.row, doubt.column, twoReadings(doubt));
            }
            return;
        }
        // Semicolons go with decimal commas. But grouping leaves numbers below 1000 bare, and a fixed format does not.
        boolean looksGrouped = hasBareNumber(doubt.column);
        if (doubt.mark == '.' && looksGrouped) {
            throw sheet.error(doubt.row, doubt.column, twoReadings(doubt));
        }
        if (doubt.mark == '.' || looksGrouped) {
            warnings.add(sheet.warning(
                    doubt.row,
                    doubt.column,
                    Messages.quote(cell(doubt)) + " is read with a decimal " + name(doubt) + ", not as "
                            + bare(doubt)));
        }
    }

    private @Nullable Place certain(char mark) {
        Cells cells = sheet.cells;
        for (int row = 0; row < cells.rows(); row++) {
            for (int column = 0; column < cells.width(row); column++) {
                String cell = cells.get(row, column);
                Numeral numeral = cell.indexOf(mark) < 0 ? null : Numeral.of(cell);
                if (numeral != null && !numeral.isDoubtful()) {
                    return new Place(row, column, mark);
                }
            }
        }
        return null;
    }

    private boolean hasBareNumber(int column) {
        for (int row = 0; row < sheet.cells.rows(); row++) {
            Numeral numeral = Numeral.of(sheet.cells.get(row, column));
            if (numeral != null && numeral.mark() == Numeral.NO_MARK) {
                return true;
            }
        }
        return false;
    }

    private RuntimeException mixed(Place here, Place other) {
        return sheet.error(
                here.row,
                here.column,
                Messages.quote(cell(here)) + " has a " + name(here) + ", but " + Messages.quote(cell(other)) + " in "
                        + sheet.place(other.row, other.column) + " has a " + name(other)
                        + "; use one decimal mark, and no separator between the thousands");
    }

    private String twoReadings(Place place) {
        return Messages.quote(cell(place)) + " could mean " + bare(place) + " or "
                + cell(place).replace(',', '.')
                + "; save the table with commas between the cells, decimal points, and no separator between the"
                + " thousands";
    }

    private String cell(Place place) {
        return sheet.cells.get(place.row, place.column);
    }

    private String bare(Place place) {
        return cell(place).replace(String.valueOf(place.mark), "");
    }

    private static String name(Place place) {
        return place.mark == '.' ? "point" : "comma";
    }
}
