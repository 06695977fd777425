package dev.extrema.web;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes .xlsx files part by part, so that a part can be spoilt before it is packed. */
final class Workbooks {
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String RELATION = SCHEMAS + "officeDocument/2006/relationships";

    private Workbooks() {}

    static byte[] of(String csv, UnaryOperator<String> spoil) {
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml'"
                        + " ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='%s'><sheets><sheet name='a' sheetId='1' r:id='s'/></sheets></workbook>"
                        .formatted(RELATION),
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='s' Type='%s/worksheet' Target='sheet.xml'/></Relationships>"
                        .formatted(RELATION),
                "xl/sheet.xml",
                sheet(csv));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(file)) {
            for (Map.Entry<String, String> part : new TreeMap<>(parts).entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTime(0);
                zip.putNextEntry(entry);
                zip.write(spoil.apply(part.getValue()).getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    private static String sheet(String csv) {
        StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
        int row = 0;
        for (String line : csv.lines().toList()) {
            xml.append("<row r='").append(++row).append("'>");
            char column = 'A';
            for (String cell : line.split(",", -1)) {
                boolean number = cell.chars().noneMatch(Character::isLetter);
                xml.append("<c r='")
                        .append(column++)
                        .append(row)
                        .append(number ? "'><v>" : "' t='inlineStr'><is><t>")
                        .append(cell)
                        .append(number ? "</v></c>" : "</t></is></c>");
            }
            xml.append("</row>");
        }
        return xml.append("</sheetData></worksheet>").toString();
    }
}
