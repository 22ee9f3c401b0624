package dev.escapade.jit;

import java.util.List;

/**
 * The instructions chosen for a region.
 *
 * @param revision the sum of the members' revisions when they were chosen
 */
record Plan(Site entry, int sites, boolean inlines, List<Profile> members, int revision) {}
