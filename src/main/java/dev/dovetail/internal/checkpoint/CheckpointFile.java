package dev.dovetail.internal.checkpoint;

import dev.dovetail.internal.search.Search;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.function.Consumer;

/** A checkpoint on disk. At every moment the file is either the old checkpoint or the new one, whole. */
public final class CheckpointFile {
    private final Path file;

    /** @throws Refusal if the folder is missing, or writing would destroy a file that is not a checkpoint */
    public CheckpointFile(Path file) {
        this.file = file;
        if (!Files.isDirectory(folder())) {
            throw new Refusal(file.toString(), "cannot write a checkpoint here: there is no such folder");
        }
        if (Files.exists(file) && !isCheckpointOrEmpty()) {
            throw new Refusal(
                    file.toString(), "this exists and is not a checkpoint, so it will not be replaced by one");
        }
    }

    private Path folder() {
        Path parent = file.toAbsolutePath().getParent();
        return parent != null ? parent : file;
    }

    private boolean isCheckpointOrEmpty() {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(Header.MAGIC.length);
            return Arrays.equals(start, Arrays.copyOf(Header.MAGIC, start.length));
        } catch (IOException e) {
            return false;
        }
    }

    /** If this fails, as on a full disk, it only warns: the old checkpoint stays, and the attempt is removed. */
    public void write(Search search, Header header, Consumer<String> warnings) {
        try {
            replace(search, header);
        } catch (IOException e) {
            warnings.accept("cannot write the checkpoint " + file + " (" + e.getMessage() + "); the last one is kept");
        }
    }

    /** Writes beside the file, syncs, and renames. */
    private void replace(Search search, Header header) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".partial");
        try {
            try (FileChannel channel = FileChannel.open(
                    draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
                Encoder.write(search, header, Channels.newOutputStream(channel));
                channel.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        // Windows cannot open a folder, and needs no such step to make a rename last.
        if (File.separatorChar == '/') {
            try (FileChannel channel = FileChannel.open(folder())) {
                channel.force(true);
            }
        }
    }

    /**
     * Whether a file is of a version in which every joint has one variable. Reading it says what is wrong with a file
     * that has no version.
     */
    public static boolean hasNarrowJoints(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] prefix = in.readNBytes(Header.PREFIX);
            return prefix.length == Header.PREFIX && ByteBuffer.wrap(prefix).getInt(Header.MAGIC.length) < Header.WIDE;
        } catch (IOException e) {
            return false;
        }
    }

    /** What a file says of the ranges that a fit chose. Resuming it says what is wrong with one that cannot be read. */
    public static String chosenRanges(Path file) {
        try {
            return Decoder.ranges(() -> Files.newInputStream(file));
        } catch (IOException e) {
            return "";
        }
    }

    /** Adds a file's work to a search that has not started, and returns its header. */
    public static Header resume(Path file, Header expected, Search search) {
        try {
            return Decoder.read(
                    file.toString(), () -> Files.newInputStream(file), expected, search, -1, Decoder.Share.ALL);
        } catch (NoSuchFileException e) {
            throw new Refusal(file.toString(), "there is no such checkpoint");
        } catch (IOException e) {
            throw new Refusal(file.toString(), "cannot read the checkpoint: " + e.getMessage());
        }
    }
}
