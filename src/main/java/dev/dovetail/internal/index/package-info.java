/**
 * Internal. The lock-free interval index on a common variable.
 *
 * <p>A variable is always bisected at the same points, so its cells form a binary trie, and a box's partners are the
 * ancestors and descendants of its cell. A cell owns its upper end but not its lower one, unless that is the variable's
 * own. So each value lies on one path of the trie, and cells that only touch are never partners: the boxes that hold a
 * minimizer, one in each subfunction, can always be found on that path.
 *
 * <p>Each subfunction has a {@link dev.dovetail.internal.index.CellTree} for each of its common variables. Its boxes
 * publish into an {@link dev.dovetail.internal.index.Outbox}, which is flattened into a {@link
 * dev.dovetail.internal.index.Profile}; the other sides read that through an {@link dev.dovetail.internal.index.Inbox}.
 */
@NullMarked
package dev.dovetail.internal.index;

import org.jspecify.annotations.NullMarked;
