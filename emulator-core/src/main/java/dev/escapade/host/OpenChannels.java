package dev.escapade.host;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** The host's side of each handle. A handle is never used twice, so a replayed one cannot come to mean another file. */
final class OpenChannels {
    private final Map<Integer, Channel> channels = new HashMap<>();
    private final Map<Integer, String> paths = new HashMap<>();
    private int next;

    int add(Channel channel) {
        channels.put(next, channel);
        return next++;
    }

    int add(Channel channel, String path) {
        paths.put(next, path);
        return add(channel);
    }

    Channel get(int handle) throws ErrnoException {
        Channel channel = channels.get(handle);
        if (channel == null) {
            throw Errno.EBADF.raise();
        }
        return channel;
    }

    boolean isNamed(int handle) {
        return paths.containsKey(handle);
    }

    String path(int handle) throws ErrnoException {
        String path = paths.get(handle);
        if (path == null) {
            throw Errno.ENOENT.raise();
        }
        return path;
    }

    /** Handles follow their files through a rename. */
    void renamed(String from, String to) {
        removed(to);
        paths.replaceAll((handle, path) -> Place.within(path, from) ? to + path.substring(from.length()) : path);
    }

    void removed(String path) {
        paths.values().removeIf(path::equals);
    }

    void close(int handle) throws IOException, ErrnoException {
        Channel channel = get(handle);
        channels.remove(handle);
        paths.remove(handle);
        channel.close();
    }

    void closeAll() throws IOException {
        for (Channel channel : channels.values()) {
            channel.close();
        }
        channels.clear();
        paths.clear();
    }
}
