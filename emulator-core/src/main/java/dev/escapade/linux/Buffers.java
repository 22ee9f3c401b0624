package dev.escapade.linux;

import dev.escapade.host.Errno;
import dev.escapade.host.ErrnoException;
import dev.escapade.memory.Access;
import java.nio.ByteBuffer;

/** The guest's side of a transfer: one buffer or an {@code iovec} of them, as far as they are accessible. */
final class Buffers {
    private static final int IOV_MAX = 1024;

    private final UserMemory memory;
    private final int[] addressesAndLengths;
    private final int size;

    private Buffers(UserMemory memory, Access access, int... addressesAndLengths) throws ErrnoException {
        this.memory = memory;
        this.addressesAndLengths = addressesAndLengths;
        long total = 0;
        boolean whole = true;
        for (int i = 0; i < addressesAndLengths.length; i += 2) {
            int length = addressesAndLengths[i + 1];
            CallGroup.require(length >= 0);
            int accessible = whole ? memory.accessible(addressesAndLengths[i], length, access) : 0;
            whole &= accessible == length;
            total += accessible;
        }
        CallGroup.require(whole || total > 0, Errno.EFAULT);
        this.size = (int) Math.min(total, Integer.MAX_VALUE);
    }

    /** The buffer whose address and length are the call's next arguments. */
    static Buffers single(UserMemory memory, Call call, Access access) throws ErrnoException {
        return new Buffers(memory, access, call.word(), call.word());
    }

    /** The vector whose address and count are the call's next arguments. */
    static Buffers vector(UserMemory memory, Call call, Access access) throws ErrnoException {
        int address = call.word();
        int count = call.word();
        CallGroup.require(count >= 0 && count <= IOV_MAX);
        int[] words = new int[2 * count];
        ByteBuffer vector = memory.read(address, words.length * Integer.BYTES);
        vector.asIntBuffer().get(words);
        return new Buffers(memory, access, words);
    }

    int size() {
        return size;
    }

    byte[] gather(int start, int count) throws ErrnoException {
        byte[] bytes = new byte[count];
        copy(start, bytes, false);
        return bytes;
    }

    void scatter(int start, byte[] bytes) throws ErrnoException {
        copy(start, bytes, true);
    }

    private void copy(int start, byte[] bytes, boolean toGuest) throws ErrnoException {
        int skip = start;
        int done = 0;
        for (int i = 0; done < bytes.length; i += 2) {
            int skipped = Math.min(skip, addressesAndLengths[i + 1]);
            int count = Math.min(addressesAndLengths[i + 1] - skipped, bytes.length - done);
            if (toGuest) {
                memory.write(addressesAndLengths[i] + skipped, bytes, done, count);
            } else {
                memory.read(addressesAndLengths[i] + skipped, bytes, done, count);
            }
            skip -= skipped;
            done += count;
        }
    }
}
