package dev.escapade.x86.dos;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.escapade.host.ByteStrings;
import dev.escapade.host.ErrnoException;
import dev.escapade.host.FileStatus;
import dev.escapade.host.Handles;
import dev.escapade.machine.Outcome;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Standard input as DOS text. A lone LF becomes CR LF, unless the input has shown itself to be binary. What is typed,
 * or starts with a byte-order mark, is known to be Unicode and is converted to the code page.
 */
final class Keyboard {
    static final int END_OF_FILE = 0x1A;

    private static final int CHUNK = 0x10000;

    /** How much of what has been read is kept for a guest that seeks back. */
    private static final int HISTORY = 1 << 20;

    /** A program that asks for so many keys after the last one will never stop asking. */
    private static final int PATIENCE = 64;

    private static final int SIGHUP = 1;

    private final Pc pc;
    private final Handles handles;
    private final StringBuilder text = new StringBuilder();
    private int next;
    private int discarded;
    private byte[] undecoded = new byte[0];
    private @Nullable Charset encoding;
    private boolean begun;
    private boolean binary;
    private boolean afterReturn;
    private boolean ended;
    private int keysAfterEnd;

    Keyboard(Pc pc) {
        this.pc = pc;
        this.handles = pc.host.handles();
    }

    /** The next character, or -1 if none is ready. */
    int peek() {
        if (next == text.length() && !fill(0) && isTyped()) {
            pc.screen.settle();
        }
        return next < text.length() ? text.charAt(next) : -1;
    }

    /** Waits for a character. After the last come Ctrl-Zs. */
    int take() {
        while (next == text.length() && !ended) {
            await();
        }
        if (next < text.length()) {
            return text.charAt(next++);
        }
        ended = !isTyped();
        if (ended && ++keysAfterEnd > PATIENCE) {
            throw pc.end(Outcome.killed(SIGHUP, "the guest waits for a key, but standard input has ended"));
        }
        return END_OF_FILE;
    }

    /** Like {@link #take}, but the Enter key is a CR alone. */
    int takeKey() {
        int key = take();
        if (key == '\r' && next < text.length() && text.charAt(next) == '\n') {
            next++;
        }
        return key;
    }

    /** Waits until a whole line can be taken. */
    void awaitLine() {
        while (!ended && text.indexOf("\r", next) < 0 && text.length() - next < CHUNK) {
            await();
        }
    }

    /** Makes this the next character. */
    void insert(int character) {
        text.insert(next, (char) character);
    }

    /** Gives what there is once a line is complete, so that a pipe can hold a conversation. */
    byte[] read(int count, boolean raw) {
        binary |= raw && !isTyped();
        while (text.length() - next < count && !ended) {
            if (text.indexOf("\n", next) < 0) {
                await();
            } else if (isTyped() || !fill(0)) {
                break;
            }
        }
        int end = Math.min(text.length(), next + count);
        if (isTyped()) {
            int lineFeed = text.indexOf("\n", next);
            end = lineFeed < 0 ? end : Math.min(end, lineFeed + 1);
            ended &= end > next;
        }
        byte[] bytes = ByteStrings.bytes(text.substring(next, end));
        next = end;
        return bytes;
    }

    /** Programs measure a redirected file by seeking, and step back after a look ahead. */
    int seek(int offset, Handles.Origin origin) throws ErrnoException {
        if (isTyped()) {
            return 0;
        }
        boolean file = handles.status(Handles.INPUT).type() == FileStatus.REGULAR;
        while (file && origin != Handles.Origin.CURRENT && !ended && text.length() < 16 * HISTORY) {
            await();
        }
        long target = origin.target(offset, (long) discarded + next, (long) discarded + text.length());
        next = (int) Math.max(0, Math.min(text.length(), target - discarded));
        return discarded + next;
    }

    boolean isTyped() {
        return pc.isTerminal(Handles.INPUT);
    }

    private void await() {
        pc.screen.settle();
        if (!fill(Suspension.NAP_NANOSECONDS) && !ended) {
            throw new Suspension();
        }
    }

    /** Says whether anything arrived within the time. */
    private boolean fill(long nanoseconds) {
        byte[] bytes;
        try {
            if (ended || !handles.awaitInput(Handles.INPUT, nanoseconds)) {
                return false;
            }
            bytes = handles.read(Handles.INPUT, CHUNK);
        } catch (ErrnoException e) {
            bytes = new byte[0];
        }
        ended = bytes.length == 0;
        if (next > 2 * HISTORY) {
            text.delete(0, HISTORY);
            next -= HISTORY;
            discarded += HISTORY;
        }
        int start = text.length();
        append(decode(bytes));
        if (isTyped()) {
            pc.screen.noteTyped(text.substring(start));
        }
        return !ended;
    }

    private void append(String characters) {
        binary |= !isTyped() && characters.indexOf(0) >= 0;
        for (char c : characters.toCharArray()) {
            if (c == '\n' && !afterReturn && !binary) {
                text.append('\r');
            }
            text.append(c);
            afterReturn = c == '\r';
        }
    }

    private String decode(byte[] bytes) {
        String fresh = ByteStrings.of(undecoded) + ByteStrings.of(bytes);
        if (!begun) {
            begun = true;
            fresh = fresh.substring(chooseEncoding(fresh));
        }
        if (encoding == null) {
            return fresh;
        }
        ByteBuffer input = ByteBuffer.wrap(ByteStrings.bytes(fresh));
        CharBuffer output = CharBuffer.allocate(fresh.length());
        encoding.newDecoder().onMalformedInput(CodingErrorAction.REPLACE).decode(input, output, ended);
        undecoded = ByteStrings.bytes(fresh.substring(input.position()));
        return CodePage.encode(output.flip().toString());
    }

    /** Returns the length of the byte-order mark. */
    private int chooseEncoding(String start) {
        for (Charset unicode : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            String mark = ByteStrings.of("\uFEFF".getBytes(unicode));
            if (!binary && start.startsWith(mark)) {
                encoding = unicode;
                return mark.length();
            }
        }
        encoding = isTyped() ? UTF_8 : null;
        return 0;
    }
}
