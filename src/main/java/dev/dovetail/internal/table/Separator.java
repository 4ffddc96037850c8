package dev.dovetail.internal.table;

/** What parts the cells of a row. */
enum Separator {
    TAB('\t', "tabs"),
    SEMICOLON(';', "semicolons"),
    BAR('|', "vertical bars"),
    COMMA(',', "commas"),

    /** Any run of spaces and tabs, so that a cell cannot be empty unless it is quoted. */
    SPACES(' ', "spaces");

    final char symbol;
    final String plural;

    Separator(char symbol, String plural) {
        this.symbol = symbol;
        this.plural = plural;
    }
}
