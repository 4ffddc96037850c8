import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Rewrites the runnable jar so that the JVM has less to do. What the code computes stays the same.
 *
 * <ul>
 *   <li>Entries are stored, since inflating them would take a tenth of a small solve.
 *   <li>Each of our lambdas gets the class that the JVM would otherwise generate when it first runs, which takes
 *       another tenth. Such a class only passes its arguments on, and a lambda that needs one converted is left as it
 *       is.
 *   <li>Each method with a loop, or of more than a few lines, is made too long to inline. HotSpot then compiles it
 *       once, and not again for every caller. On two cores, that saves about a seventh of a long chain's time. A jar
 *       has no other way to ask for it.
 * </ul>
 */
final class Repack implements Opcodes {
    private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    /** HotSpot inlines no method with more bytes of code than this, its {@code FreqInlineSize}. */
    private static final int LARGEST_INLINED = 325;

    /** A method with no loop is left for it to inline up to this size. */
    private static final int LARGEST_KEPT = 120;

    /** Code that sets a model up has finished before inlining could pay, so there it is only up to this size. */
    private static final int LARGEST_KEPT_IN_SET_UP = 35;

    private static final Pattern SET_UP = Pattern.compile("dev/dovetail/internal/(reader|expr|structure)/.*");

    private final Map<String, ClassNode> classes = new LinkedHashMap<>();

    private Repack() {}

    public static void main(String[] args) throws IOException {
        Map<String, byte[]> entries = read(Path.of(args[0]));
        new Repack().rewrite(entries);
        write(entries, Path.of(args[0]));
    }

    private static Map<String, byte[]> read(Path jar) throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                entries.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
            }
        }
        return entries;
    }

    private static void write(Map<String, byte[]> entries, Path jar) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
            zip.setMethod(ZipEntry.STORED);
            for (Map.Entry<String, byte[]> file : entries.entrySet()) {
                CRC32 sum = new CRC32();
                sum.update(file.getValue());
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setSize(file.getValue().length);
                entry.setCrc(sum.getValue());
                entry.setTimeLocal(FIXED_TIME);
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        }
    }

    private void rewrite(Map<String, byte[]> entries) {
        entries.forEach((name, bytes) -> {
            if (name.startsWith("dev/dovetail/") && name.endsWith(".class")) {
                ClassNode node = new ClassNode();
                new ClassReader(bytes).accept(node, 0);
                classes.put(node.name, node);
            }
        });
        for (ClassNode node : List.copyOf(classes.values())) {
            replaceLambdas(node);
            int kept = SET_UP.matcher(node.name).matches() ? LARGEST_KEPT_IN_SET_UP : LARGEST_KEPT;
            node.methods.stream()
                    .filter(method -> hasLoop(method) || size(method) > kept)
                    .forEach(Repack::pad);
        }
        classes.forEach((name, node) -> {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            node.accept(writer);
            entries.put(name + ".class", writer.toByteArray());
        });
    }

    /** The fewest bytes that its code can take. */
    private static int size(MethodNode method) {
        CodeSizeEvaluator size = new CodeSizeEvaluator(null);
        method.instructions.accept(size);
        return size.getMinSize();
    }

    private static boolean hasLoop(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof JumpInsnNode jump
                    && method.instructions.indexOf(jump.label) < method.instructions.indexOf(jump)) {
                return true;
            }
        }
        return false;
    }

    /** Appends code that nothing reaches. A verifier still wants a frame for it, and an end. */
    private static void pad(MethodNode method) {
        int missing = LARGEST_INLINED - size(method);
        if (missing > 0) {
            method.visitFrame(F_FULL, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
            for (int k = 0; k < missing; k++) {
                method.visitInsn(NOP);
            }
            method.visitInsn(ATHROW);
        }
    }

    private void replaceLambdas(ClassNode owner) {
        ClassNode nest = owner.nestHostClass == null ? owner : Objects.requireNonNull(classes.get(owner.nestHostClass));
        int count = 0;
        for (MethodNode method : owner.methods) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof InvokeDynamicInsnNode site
                        && site.bsm.getName().equals("metafactory")) {
                    Lambda lambda = new Lambda(owner.name + "$Lambda" + ++count, site);
                    if (lambda.convertsNothing()) {
                        classes.put(lambda.name, lambda.define(owner.version, nest.name));
                        nest.visitNestMember(lambda.name);
                        method.instructions.set(site, new MethodInsnNode(INVOKESTATIC, lambda.name, "of", site.desc));
                    }
                }
            }
        }
    }

    /** A call site of {@code LambdaMetafactory.metafactory}, and the name of its class. */
    private record Lambda(String name, InvokeDynamicInsnNode site) {
        Type[] captured() {
            return Type.getArgumentTypes(site.desc);
        }

        /** The interface's method, erased. */
        Type declared() {
            return (Type) site.bsmArgs[0];
        }

        Handle target() {
            return (Handle) site.bsmArgs[1];
        }

        /** The captured values' types, and then the arguments' as this lambda has them. */
        List<Type> given() {
            List<Type> types = new ArrayList<>(List.of(captured()));
            Collections.addAll(types, ((Type) site.bsmArgs[2]).getArgumentTypes());
            return types;
        }

        boolean constructs() {
            return target().getTag() == H_NEWINVOKESPECIAL;
        }

        Type result() {
            return constructs() ? Type.getObjectType(target().getOwner()) : Type.getReturnType(target().getDesc());
        }

        boolean returnsNothing() {
            return declared().getReturnType().equals(Type.VOID_TYPE);
        }

        boolean convertsNothing() {
            List<Type> taken = new ArrayList<>(List.of(Type.getArgumentTypes(target().getDesc())));
            if (target().getTag() != H_INVOKESTATIC && !constructs()) {
                taken.add(0, Type.getObjectType(target().getOwner()));
            }
            boolean alike = target().getTag() != H_INVOKESPECIAL
                    && (returnsNothing() || areAlike(result(), declared().getReturnType()));
            for (int k = 0; k < taken.size(); k++) {
                alike &= areAlike(given().get(k), taken.get(k));
            }
            return alike;
        }

        private static boolean areAlike(Type a, Type b) {
            return a.equals(b) || (isReference(a) && isReference(b));
        }

        private static boolean isReference(Type type) {
            return type.getSort() >= Type.ARRAY;
        }

        ClassNode define(int version, String nest) {
            ClassNode node = new ClassNode();
            String[] interfaces = {Type.getReturnType(site.desc).getInternalName()};
            node.visit(version, ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC, name, null, "java/lang/Object", interfaces);
            node.visitNestHost(nest);
            for (int k = 0; k < captured().length; k++) {
                node.visitField(ACC_PRIVATE | ACC_FINAL, "field" + k, captured()[k].getDescriptor(), null, null);
            }
            String constructor = Type.getMethodDescriptor(Type.VOID_TYPE, captured());
            construct(node.visitMethod(ACC_PRIVATE, "<init>", constructor, null, null));
            make(node.visitMethod(ACC_STATIC, "of", site.desc, null, null), constructor);
            forward(node.visitMethod(ACC_PUBLIC, site.name, declared().getDescriptor(), null, null));
            return node;
        }

        private void construct(MethodVisitor code) {
            code.visitVarInsn(ALOAD, 0);
            code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
            for (int k = 0, slot = 1; k < captured().length; slot += captured()[k++].getSize()) {
                code.visitVarInsn(ALOAD, 0);
                code.visitVarInsn(captured()[k].getOpcode(ILOAD), slot);
                code.visitFieldInsn(PUTFIELD, name, "field" + k, captured()[k].getDescriptor());
            }
            code.visitInsn(RETURN);
        }

        private void make(MethodVisitor code, String constructor) {
            code.visitTypeInsn(NEW, name);
            code.visitInsn(DUP);
            for (int k = 0, slot = 0; k < captured().length; slot += captured()[k++].getSize()) {
                code.visitVarInsn(captured()[k].getOpcode(ILOAD), slot);
            }
            code.visitMethodInsn(INVOKESPECIAL, name, "<init>", constructor, false);
            code.visitInsn(ARETURN);
        }

        private void forward(MethodVisitor code) {
            Handle target = target();
            if (constructs()) {
                code.visitTypeInsn(NEW, target.getOwner());
                code.visitInsn(DUP);
            }
            for (int k = 0; k < captured().length; k++) {
                code.visitVarInsn(ALOAD, 0);
                code.visitFieldInsn(GETFIELD, name, "field" + k, captured()[k].getDescriptor());
            }
            Type[] arguments = declared().getArgumentTypes();
            for (int k = 0, slot = 1; k < arguments.length; slot += arguments[k++].getSize()) {
                code.visitVarInsn(arguments[k].getOpcode(ILOAD), slot);
                cast(code, arguments[k], given().get(captured().length + k));
            }
            int opcode = switch (target.getTag()) {
                case H_INVOKESTATIC -> INVOKESTATIC;
                case H_INVOKEVIRTUAL -> INVOKEVIRTUAL;
                case H_INVOKEINTERFACE -> INVOKEINTERFACE;
                default -> INVOKESPECIAL;
            };
            code.visitMethodInsn(opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
            if (!returnsNothing()) {
                cast(code, result(), declared().getReturnType());
            }
            code.visitInsn(declared().getReturnType().getOpcode(IRETURN));
        }

        private static void cast(MethodVisitor code, Type from, Type to) {
            if (!from.equals(to)) {
                code.visitTypeInsn(CHECKCAST, to.getInternalName());
            }
        }
    }
}
