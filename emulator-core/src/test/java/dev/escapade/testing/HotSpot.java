package dev.escapade.testing;

import java.lang.management.ManagementFactory;
import java.util.Set;
import java.util.stream.Collectors;
import javax.management.JMException;
import javax.management.ObjectName;

/** Asks the JVM what it has compiled. */
public final class HotSpot {
    private HotSpot() {}

    /** The numbers of the compilations in which C2 has made machine code of a region. */
    public static Set<String> optimisedRegions() {
        try {
            Object listing = ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "compilerCodelist",
                            null,
                            null);
            return listing.toString()
                    .lines()
                    .filter(line -> line.matches("\\d+ 4 \\d+ dev\\.escapade\\.jit\\.CompiledCode_.*\\.run\\(.*"))
                    .map(line -> line.substring(0, line.indexOf(' ')))
                    .collect(Collectors.toSet());
        } catch (JMException e) {
            return Needs.missing("this JVM does not list its compiled code: " + e);
        }
    }
}
