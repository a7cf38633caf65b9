package org.perimor.io.internal.text;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.io.internal.FileFaults;

/**
 * The lines of a text file. The encoding is what a byte-order mark says, else UTF-16 where every second byte is zero,
 * else UTF-8 where that is valid, else Windows-1252.
 */
public final class TextFile implements AutoCloseable {
    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final int START_BYTES = 4096;

    /** Byte-order marks, which may stand anywhere in files that were joined, and the end mark of DOS. */
    private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\x1A]");

    private final BufferedReader reader;
    private final Progress progress;
    private @Nullable String next;
    private int number;
    private char lastCharacter;

    public TextFile(Path path, Progress progress) throws IOException {
        this.progress = progress;
        reader = new BufferedReader(new FilterReader(reader(path)) {
            @Override
            public int read(char[] target, int offset, int length) throws IOException {
                int count = super.read(target, offset, length);
                lastCharacter = count > 0 ? target[offset + count - 1] : lastCharacter;
                return count;
            }
        });
        next = reader.readLine();
    }

    /** Opens a file in its encoding, past its byte-order mark. */
    public static BufferedReader reader(Path path) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(path)) {
            start = in.readNBytes(START_BYTES);
        }
        Charset charset = wideEncoding(start).orElse(null);
        if (charset == null) {
            charset = isUtf8(path) ? StandardCharsets.UTF_8 : LEGACY;
        }
        var reader = new BufferedReader(new InputStreamReader(Files.newInputStream(path), charset));
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    /** Returns the start of a file as text, well enough to recognise its format. */
    public static String decode(byte[] start) {
        return visible(new String(start, wideEncoding(start).orElse(StandardCharsets.UTF_8)));
    }

    private static Optional<Charset> wideEncoding(byte[] start) {
        String bytes = new String(start, StandardCharsets.ISO_8859_1);
        if (bytes.startsWith("\u00FF\u00FE\0\0") || bytes.startsWith("\0\0\u00FE\u00FF")) {
            return Optional.of(Charset.forName(start[0] == 0 ? "UTF-32BE" : "UTF-32LE"));
        }
        if (bytes.startsWith("\u00FF\u00FE") || isMostlyZero(start, 1)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        return bytes.startsWith("\u00FE\u00FF") || isMostlyZero(start, 0)
                ? Optional.of(StandardCharsets.UTF_16BE)
                : Optional.empty();
    }

    private static boolean isMostlyZero(byte[] bytes, int parity) {
        return 4
                        * IntStream.range(0, bytes.length / 2)
                                .filter(i -> bytes[2 * i + parity] == 0)
                                .count()
                > bytes.length;
    }

    private static boolean isUtf8(Path path) throws IOException {
        try (Reader strict = Files.newBufferedReader(path)) {
            strict.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    private static String visible(String text) {
        return text.indexOf('\uFEFF') < 0 && text.indexOf('\u200B') < 0 && text.indexOf(0x1A) < 0
                ? text
                : INVISIBLE.matcher(text).replaceAll("");
    }

    /** Returns the runs of characters between blanks, which include no-break spaces. */
    public static List<String> words(String line) {
        var words = new ArrayList<String>();
        int start = 0;
        for (int end = 0; end <= line.length(); end++) {
            if (end == line.length() || isBlank(line.charAt(end))) {
                if (end > start) {
                    words.add(line.substring(start, end));
                }
                start = end + 1;
            }
        }
        return words;
    }

    /** Returns the text without the blanks at its ends. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (start < end && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c > 127 && Character.isSpaceChar(c));
    }

    public boolean hasNext() {
        return next != null;
    }

    /** Returns whether the file stopped within the last line that was returned, without a line break. */
    public boolean endedWithinLine() {
        return next == null && lastCharacter > ' ';
    }

    /** Returns the next line without moving on, or nothing at the end. */
    public String peek() {
        return next == null ? "" : visible(next);
    }

    /** Returns the next line, or refuses a file that has no more. */
    public String next() throws IOException {
        if (next == null) {
            throw FileFaults.damaged("it is cut short after line " + number);
        }
        progress.checkCancelled();
        String line = visible(next);
        next = reader.readLine();
        number++;
        return line;
    }

    /** Moves to the next line that is not blank, and returns whether there is one. */
    public boolean skipBlankLines() throws IOException {
        while (hasNext() && trim(peek()).isEmpty()) {
            next();
        }
        return hasNext();
    }

    /** Returns the next line that is not blank, without the blanks at its ends. */
    public String nextFilled() throws IOException {
        skipBlankLines();
        return trim(next());
    }

    /** Returns the number, from 1, of the line that was last returned. */
    public int lineNumber() {
        return number;
    }

    /** Returns the number that a word of the last line spells, with a decimal point or comma. */
    public double number(String word) {
        return Numerals.parse(word.replace(',', '.'))
                .orElseThrow(() -> fault("'" + FileFaults.excerpt(word) + "' is not a number"));
    }

    /** Returns the size or the index that a word of the last line spells. */
    public int count(String word) {
        double value = number(word);
        if (value < 0 || value != (int) value) {
            throw fault("'" + FileFaults.excerpt(word) + "' is not a possible size or index");
        }
        return (int) value;
    }

    /** Returns the refusal of the last line. */
    public RefusalException fault(String reason) {
        return FileFaults.badFile("In line %d, %s. Correct the line, or save the file again.", number, reason);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
