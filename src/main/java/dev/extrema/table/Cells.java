package dev.extrema.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A file's rows that are not empty, as text. One buffer holds all, since an object a cell would be ten times the file. */
final class Cells {
    /** Begins a workbook's number, which no decimal convention applies to. Text has no control characters. */
    static final String EXACT = "\0";

    private final char separator;
    private final StringBuilder text = new StringBuilder();
    private int[] cellStarts = new int[256];
    private int[] firstCells = new int[64];
    private int[] numbers = new int[64];
    private int rows;
    private int width;

    /** @param separator what stood between the cells, or 0 in a workbook */
    Cells(char separator) {
        this.separator = separator;
    }

    /** Without the blanks around it, and without what cannot be seen: marks of direction, control characters. */
    static String tidy(String cell) {
        StringBuilder kept = new StringBuilder(cell.length());
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            boolean joiner = c == 0x200C || c == 0x200D;
            if (Character.isSpaceChar(c) || Character.isWhitespace(c)) {
                kept.append(' ');
            } else if (joiner || !(Character.isISOControl(c) || Character.getType(c) == Character.FORMAT)) {
                kept.append(c);
            }
        }
        return kept.toString().strip();
    }

    /** @param number of the row in the file */
    void add(int number, List<String> row) {
        if (row.stream().allMatch(String::isEmpty)) {
            return;
        }
        int first = firstCells[rows];
        if (rows == TableReader.MOST_ROWS) {
            throw TableReader.tooLarge(TableReader.MOST_ROWS, "rows");
        } else if (row.size() > TableReader.MOST_COLUMNS) {
            throw TableReader.tooLarge(TableReader.MOST_COLUMNS, "columns");
        } else if ((rows + 1L) * Math.max(width, row.size()) > TableReader.MOST_CELLS) {
            throw TableReader.tooLarge(TableReader.MOST_CELLS, "cells");
        }
        cellStarts = holding(cellStarts, first + row.size());
        for (int i = 0; i < row.size(); i++) {
            if (text.length() + row.get(i).length() > 2 * TableReader.MOST_BYTES) {
                throw TableReader.tooLarge(2 * TableReader.MOST_BYTES, "characters");
            }
            cellStarts[first + i + 1] = text.append(row.get(i)).length();
        }
        numbers = holding(numbers, rows);
        numbers[rows++] = number;
        firstCells = holding(firstCells, rows);
        firstCells[rows] = first + row.size();
        width = Math.max(width, row.size());
    }

    private static int[] holding(int[] array, int index) {
        return index < array.length ? array : Arrays.copyOf(array, index + index / 2);
    }

    char separator() {
        return separator;
    }

    int rows() {
        return rows;
    }

    int number(int row) {
        return numbers[row];
    }

    int width() {
        return width;
    }

    int width(int row) {
        return firstCells[row + 1] - firstCells[row];
    }

    String at(int row, int column) {
        int cell = firstCells[row] + column;
        return column < width(row) ? text.substring(cellStarts[cell], cellStarts[cell + 1]) : "";
    }

    /** As the user sees the cell. */
    String shown(int row, int column) {
        return at(row, column).replace(EXACT, "");
    }

    /** The cells of a row that are not empty. */
    List<String> filled(int row) {
        return IntStream.range(0, width(row))
                .mapToObj(column -> shown(row, column))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }
}
