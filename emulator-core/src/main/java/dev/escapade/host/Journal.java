package dev.escapade.host;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A guest's place in the record of what the world has answered. At the end of the record a question goes to the world.
 * Before the end it gets the old answer, and the world hears nothing.
 */
public final class Journal {
    /** A question to the world, whose answer is never changed afterwards. */
    interface Question<T> {
        T put() throws IOException, ErrnoException;
    }

    private record Entry(int fingerprint, Object answer) {}

    private static final class Tape {
        private final List<Entry> entries = new ArrayList<>();
        private long start;
        private boolean kept;
    }

    /** The guest asked something other than what it asked at this point of the record. */
    public static final class Divergence extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Divergence(Object question, long position) {
            super("request " + position + " (" + question + ") is not the one that was recorded");
        }
    }

    private final Tape tape;
    private long position;

    Journal() {
        this.tape = new Tape();
    }

    Journal(Journal leader) {
        leader.startRecording();
        this.tape = leader.tape;
        this.position = leader.position;
    }

    /** Keeps every answer from here on. Until then nothing is kept, so that a plain run needs no memory for it. */
    public void startRecording() {
        if (!tape.kept) {
            tape.kept = true;
            tape.start = position;
        }
    }

    /** How many questions have been asked. A checkpoint saves this. */
    public long position() {
        return position;
    }

    public boolean isReplaying() {
        return tape.kept && position < end();
    }

    /** Moves to a position within the record. */
    public void moveTo(long target) {
        position = checked(target);
    }

    /** Frees the answers before a position, which can then no longer be replayed. */
    public void forgetBefore(long target) {
        tape.entries
                .subList(0, (int) (checked(Math.min(target, position)) - tape.start))
                .clear();
        tape.start = Math.min(target, position);
    }

    private long checked(long target) {
        if (!tape.kept || target < tape.start || target > end()) {
            throw new IllegalArgumentException("position " + target + " is not in the record");
        }
        return target;
    }

    private long end() {
        return tape.start + tape.entries.size();
    }

    /** Asks, or replays. The wording is the question's name and then its arguments, which a replay must repeat. */
    @SuppressWarnings("unchecked") // The same wording is the same question, and so has the same type of answer.
    <T> T ask(Question<T> question, Object... wording) throws ErrnoException {
        Object answer;
        if (isReplaying()) {
            Entry entry = tape.entries.get((int) (position - tape.start));
            if (entry.fingerprint != Arrays.deepHashCode(wording)) {
                throw new Divergence(wording[0], position);
            }
            answer = entry.answer;
        } else {
            answer = answer(question);
            if (tape.kept) {
                tape.entries.add(new Entry(Arrays.deepHashCode(wording), answer));
            }
        }
        position++;
        if (answer instanceof Errno errno) {
            throw errno.raise();
        }
        return (T) answer;
    }

    private static Object answer(Question<?> question) {
        try {
            return question.put();
        } catch (ErrnoException e) {
            return e.errno();
        } catch (IOException e) {
            return Errno.of(e);
        }
    }

    /** Asks something that cannot fail. */
    <T> T observe(Question<T> question, Object... wording) {
        try {
            return ask(question, wording);
        } catch (ErrnoException e) {
            throw new IllegalStateException(wording[0] + " failed", e);
        }
    }

    /** Something done to the world, which has no answer but success or an error. */
    interface Action {
        void run() throws IOException, ErrnoException;
    }

    void perform(Action action, Object... wording) throws ErrnoException {
        ask(
                () -> {
                    action.run();
                    return true;
                },
                wording);
    }
}
