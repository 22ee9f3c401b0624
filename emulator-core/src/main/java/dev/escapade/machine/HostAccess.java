package dev.escapade.machine;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * All that a guest may reach outside itself.
 *
 * @param inherited whether the three streams are this process's own, so that the host can be asked what they are
 * @param folder the guest's first current folder
 * @param otherFolders further folders that it may use
 * @param sysroot a read-only root for absolute paths
 * @param warnings takes one line at a time
 */
public record HostAccess(
        InputStream input,
        OutputStream output,
        OutputStream error,
        boolean inherited,
        Map<String, String> environment,
        Path folder,
        List<Path> otherFolders,
        Optional<Path> sysroot,
        Consumer<String> warnings) {}
