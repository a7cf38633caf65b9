package org.perimor.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.perimor.io.Samples.assertNoted;
import static org.perimor.io.Samples.assertRefused;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Noted;

class TablesTest {
    @TempDir
    private Path folder;

    private Noted<Table> read(byte[] bytes) {
        try {
            return Tables.read(Files.write(folder.resolve("table.csv"), bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Noted<Table> read(String text) {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    private String rows(String text) {
        return Arrays.deepToString(read(text).value().rows().toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-2\n0.003,4000",
                "1.5, -2,\r\n\r\n,,\r\n3e-3, 4000,\r\n\u001A",
                "1,5;-2\r0,003;4000",
                "1,5\t-2\n0,003\t4.000,0",
                "  1.5D0   -2.\n  3.0d-03  4.0+003\n",
                "1,5 \u22122\n0,003 4000",
                "\t1.5\t\t-2\n\t.003\t\t4'000",
                "\"1.5\",\"-2\"\n\"0.003\",\"4,000.0\"",
                "sep=|\n1.5|-2\n0.003|4000",
                "Matrix A, step 1\n\nleft,right\n1.5,-2\n# between\n0.003,4000",
                "Step 3\n1.5 -2\n0.003 4000",
                "2024 results, final\n1.5,-2\n0.003,4000",
                ",0,1\n0,1.5,-2\n1,0.003,4000",
                "\"\",\"V1\",\"V2\"\n\"1\",1.5,-2\n\"2\",0.003,4000",
                "state,1,2\nx1,1.5,-2\nx2,0.003,4000",
                "1.5\u00A0,\u00A0-2\n0.003,+4E3"
            })
    void readsOneTableHoweverItWasTyped(String text) {
        DMatrixRMaj matrix = read(text).value().matrix();
        assertEquals(2, matrix.numCols);
        assertArrayEquals(new double[] {1.5, -2, 0.003, 4000}, matrix.data);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void findsTheEncoding(String encoding, boolean hasMark) {
        Table table = read(((hasMark ? "\uFEFF" : "") + "Böe;°C\n1;2,5\n").getBytes(Charset.forName(encoding)))
                .value();
        assertEquals(List.of("Böe", "°C"), table.headers());
        assertArrayEquals(new double[] {1, 2.5}, table.matrix().data);
    }

    @Test
    void warnsOfAHeadingThatMayBeData() {
        assertNoted(read("about 0.5\n1.5\n2.5"), "'about' for a heading");
    }

    @Test
    void keepsRaggedRowsAndEmptyCells() {
        assertArrayEquals(new double[] {0, 2.5, 7, 0}, read(",2.5\n7").value().padded().data);
        assertEquals("[[NaN, 2.5, 3.0], [4.0, NaN, 6.0], [7.0]]", rows(",2.5,3\n4,,6\n7"));
        assertRefused(() -> read("1.5,2\n\n3").value().matrix(), "table.csv", "Line 3", "column 2");
    }

    @Test
    void tellsDecimalCommasFromTwoColumnsOrSaysThatItCannot() {
        assertEquals("[[-0.5], [1.25]]", rows("-0,5\n1,25"));
        assertEquals("[[1.05], [2.0]]", rows("gust\n1,05\n2"));
        assertEquals("[[1.5]]", rows("sep=;\n1,5"));
        assertEquals("[[1.0, 0.0], [0.0, 1.0]]", rows("1,0\n0,1"));
        assertNoted(read("1,0\n0,1"), "sep=;");
        assertEquals(List.of(), read("u,v\n1,0\n0,1").notes());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1.5,2/3,4x|line 2, '4x'",
                "1.5,2x/3,4|line 1, '2x'",
                "1O,2.5/3,4|line 1, '1O'",
                "0.5x/1|line 1",
                "x,2.5/3,4|line 1, 'x'",
                "1,2,3/NaN,1,2|'NaN'",
                "1/1e999|'1e999'",
                "1/2f|'2f'",
                "1/0x10|'0x10'",
                "1.5/#DIV0!|line 2",
                "1,5;2.5|one decimal mark",
                "1,234\t2|decimals or thousands",
                "just words|no row of numbers",
                "1+2i,3/4,5|'1+2i'",
                "1.5,2/Total,3.5|'Total'",
                "1.5,2 kg,3 kg/4,5,6|'2 kg'",
                "null/1.5|'null'",
                "\uFF11\uFF0E\uFF15/2.5|line 1",
                "u,note/1.5,calm/2.5,gust|line 2, 'calm'"
            })
    void refusesWhatItWouldMisread(String text, String expected) {
        assertRefused(() -> read(text.replace('/', '\n')), "table.csv", expected);
    }

    @Test
    void writesExactNumbersAndHarmlessHeadings() throws IOException {
        Path file = folder.resolve("out.csv");
        List<String> headers = List.of("=SUM(A1)", " @x", "a;+b", "-", "say \"y\"");
        double[] row = {0.1, Double.NaN, -1e-300, 1 / 3.0, 2};
        Tables.write(file, headers, List.of(row));
        assertEquals(
                "'=SUM(A1),' @x,\"a;+b\",'-,\"say \"\"y\"\"\"",
                Files.readAllLines(file).get(0));
        assertEquals(Tables.text(headers, List.of(row)), Files.readString(file));
        Table table = Tables.read(file).value();
        assertEquals(headers, table.headers());
        assertArrayEquals(row, table.rows().get(0));
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("table.csv"), text.replace('~', '\n'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,wind~0,1.5~1,2.5",
                "date,time,wind,note~2024-01-01 10:00,0,1.5,calm~2024-01-01 10:01,1,2.5,",
                "time;note;wind~0;calm, dry;1,5~1;gust;2,5",
                "Run,3~~time,,wind,spare~0,,1.5~1,,2.5",
                "# time wind~0 1.5~1 2.5",
                "time\twind~(s)\t(m/s)~0\t1.5~1\t2.5",
                "time,wind~s,m/s~0,1.5~1,2.5",
                "time [s]  wind [m/s]~0  1.5~1  2.5",
                "time,wind~-,-~0,1.5~1,2.5",
                "time,wind~a,0,1.5~b,1,2.5",
                "```csv~time,wind,note~0,1.5,\"two~lines\"~1,2.5,~```",
                "day,time,wind~Mon,0,1.5~Tue,1,2.5~Total,1,4~,,~,,~,,~,,",
                ",time,wind~0,0,1.5~1,1,2.5"
            })
    void readsTheColumnsOfALog(String text) throws IOException {
        Table table = Tables.readColumns(file(text)).value();
        assertEquals(
                List.of("time", "wind"),
                table.headers().stream().map(name -> name.substring(0, 4)).toList());
        assertArrayEquals(new double[] {0, 1.5, 1, 2.5}, table.matrix().data);
    }

    @Test
    void aWordInAColumnOfNumbersIsStillRefused() throws IOException {
        Path log = file("time,wind~0,1.5~1,calm~2,2.5");
        assertRefused(() -> Tables.readColumns(log), "line 3", "'calm'");
    }

    @Test
    void anEmptyCellNeverLowersABoundInSilence() throws IOException {
        Path holed = file("5.5,,4~3,2,1");
        assertRefused(() -> Tables.readTruncatedValues(holed), "table.csv", "Line 1", "column 2", "with 0");
        Noted<DMatrixRMaj> ragged = Tables.readTruncatedValues(file("5.5,6,4~3,,1"));
        assertArrayEquals(new double[] {5.5, 6, 4, 3, 0, 1}, ragged.value().data);
        Samples.assertWarned(ragged, "line 2, column 2");
        Noted<DMatrixRMaj> indented = Tables.readTruncatedValues(file(",5.5,6~,3,0"));
        assertArrayEquals(new double[] {5.5, 6, 3, 0}, indented.value().data);
        Samples.assertWarned(indented, "first column is empty");
        Samples.assertWarned(Tables.readTruncatedValues(file("5.5,6,~3,0,")), "last column is empty");
        Samples.assertUnwarned(Tables.readTruncatedValues(file("| 5.5 | 6 |~| 3 | 0 |")));
    }

    @Test
    void theNumbersOfTheStepsAreNoTruncatedValues() throws IOException {
        Noted<DMatrixRMaj> headed = Tables.readTruncatedValues(file("1,2,3~0.5,0.25,1"));
        assertArrayEquals(new double[] {0.5, 0.25, 1}, headed.value().data);
        Samples.assertWarned(headed, "counts the steps");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "state,step 1,step 2~5,0.5,2~6,0.25,1",
                "k1,k2,state~0.5,2,1~0.25,1,2",
                "state,1,2~x5,0.5,2~x6,0.25,1"
            })
    void theNumbersOfTheStatesAreNoTruncatedValues(String text) throws IOException {
        Noted<DMatrixRMaj> table = Tables.readTruncatedValues(file(text));
        assertArrayEquals(new double[] {0.5, 2, 0.25, 1}, table.value().data);
        Samples.assertUnwarned(table);
    }

    @Test
    void warnsOfStepsThatAreEmptyOrOutOfOrder() throws IOException {
        Samples.assertWarned(Tables.readTruncatedValues(file("k1,k2,note~0.5,2,~0.25,1,")), "left out: 'note'");
        Samples.assertWarned(Tables.readTruncatedValues(file("a,b,c~,0.5,2~,0.25,1")), "left out: 'a'");
        Samples.assertWarned(Tables.readTruncatedValues(file("k2,k1~0.5,2~0.25,1")), "do not rise");
    }

    @ParameterizedTest
    @ValueSource(strings = {",0.5,2", "0.5,,2", "0.5,2,"})
    void anEmptyStepKeepsItsPlace(String row) throws IOException {
        Noted<DMatrixRMaj> table = Tables.readTruncatedValues(file("k1,k2,k3~" + row));
        assertArrayEquals(
                Stream.of(row.split(",", -1))
                        .mapToDouble(cell -> Double.parseDouble("0" + cell))
                        .toArray(),
                table.value().data);
        Samples.assertWarned(table, "read as 0");
    }
}
