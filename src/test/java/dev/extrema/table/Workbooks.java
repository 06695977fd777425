package dev.extrema.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small .xlsx workbooks. Style 1 is a date, and style 2 a time of day. */
public final class Workbooks {
    private static final String OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String KIND = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private Workbooks() {}

    /** @param cells each a String, a Number, or XML that begins with its attributes, as in {@code s="1"><v>5</v>} */
    public static String row(int number, char firstColumn, Object... cells) {
        StringBuilder row = new StringBuilder("<row r=\"%s\">".formatted(number));
        for (int i = 0; i < cells.length; i++) {
            String text = cells[i].toString();
            String content = cells[i] instanceof Number
                    ? "><v>" + text + "</v>"
                    : text.endsWith(">") ? text : "t=\"inlineStr\"><is><t>" + text + "</t></is>";
            row.append("<c r=\"%s%s\" %s</c>".formatted((char) (firstColumn + i), number, content));
        }
        return row + "</row>";
    }

    /** @param sheets the rows of each; they are named Sheet1, Sheet2 and so on */
    public static byte[] of(String... sheets) {
        return zipped(parts(sheets));
    }

    static Map<String, String> parts(String... sheets) {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int n = 1; n <= sheets.length; n++) {
            list.append("<sheet name=\"Sheet%1$s\" sheetId=\"%1$s\" r:id=\"rId%1$s\"/>".formatted(n));
            links.append("<Relationship Id=\"rId%1$s\" Type=\"%2$s/worksheet\" Target=\"worksheets/sheet%1$s.xml\"/>"
                    .formatted(n, OFFICE));
            parts.put(
                    "xl/worksheets/sheet" + n + ".xml",
                    "<worksheet><sheetData>" + sheets[n - 1] + "</sheetData></worksheet>");
        }
        parts.put("[Content_Types].xml", """
                <Types><Override PartName="/xl/workbook.xml" ContentType="%1$ssheet.main+xml"/>
                <Override PartName="/xl/styles.xml" ContentType="%1$sstyles+xml"/></Types>""".formatted(KIND));
        parts.put("xl/workbook.xml", "<workbook xmlns:r=\"%s\"><sheets>%s</sheets></workbook>".formatted(OFFICE, list));
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put("xl/styles.xml", """
                <styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="21"/></cellXfs></styleSheet>""");
        return parts;
    }

    static byte[] zipped(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
