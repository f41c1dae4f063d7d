package dev.motquant.highs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Takes the search paths out of a Linux library. HiGHS is built with a RUNPATH of empty entries, each of which means the
 * working directory, so a file there named {@code libstdc++.so.6} would run inside the service.
 */
final class SearchPaths {

    // The layout of a 64-bit ELF file, under the names that elf.h gives it.
    private static final int E_PHOFF = 0x20;
    private static final int E_PHENTSIZE = 0x36;
    private static final int E_PHNUM = 0x38;
    private static final int P_OFFSET = 8;
    private static final int PT_DYNAMIC = 2;
    private static final int DYN_SIZE = 16;
    private static final long DT_NULL = 0;
    private static final long DT_RPATH = 15;
    private static final long DT_RUNPATH = 29;

    private SearchPaths() {}

    /** Edits a little-endian 64-bit library in place, as {@code chrpath --delete} would. */
    static void remove(byte[] library) {
        ByteBuffer elf = ByteBuffer.wrap(library).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < elf.getShort(E_PHNUM); i++) {
            int header = Math.toIntExact(elf.getLong(E_PHOFF)) + i * elf.getShort(E_PHENTSIZE);
            if (elf.getInt(header) == PT_DYNAMIC) {
                closeUp(elf, Math.toIntExact(elf.getLong(header + P_OFFSET)));
            }
        }
    }

    /** Moves the other entries of the dynamic section up over the paths, and its end with them. */
    private static void closeUp(ByteBuffer elf, int start) {
        int kept = start;
        for (int entry = start; ; entry += DYN_SIZE) {
            long tag = elf.getLong(entry);
            if (tag != DT_RPATH && tag != DT_RUNPATH) {
                elf.put(kept, elf, entry, DYN_SIZE);
                kept += DYN_SIZE;
            }
            if (tag == DT_NULL) {
                return;
            }
        }
    }
}
