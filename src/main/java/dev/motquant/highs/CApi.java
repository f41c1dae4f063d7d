package dev.motquant.highs;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The functions of {@code highs_c_api.h} that motquant calls, under their C names. A HighsInt has 32 bits. */
final class CApi {

    static final int STATUS_ERROR = -1;
    static final int MODEL_EMPTY = 6;
    static final int MODEL_OPTIMAL = 7;
    static final int MODEL_INFEASIBLE = 8;
    static final int MODEL_UNBOUNDED = 10;
    static final int CALLBACK_SIMPLEX_INTERRUPT = 1;
    static final int CALLBACK_IPM_INTERRUPT = 2;

    /** HiGHS calls this between iterations, and stops if the first int of {@code in} is set. */
    public interface Interrupt extends Callback {
        void invoke(int type, Pointer message, Pointer out, Pointer in, Pointer user);
    }

    static {
        try {
            File library = privateCopy();
            if (Platform.isLinux()) {
                byte[] bytes = Files.readAllBytes(library.toPath());
                SearchPaths.remove(bytes);
                Files.write(library.toPath(), bytes);
            }
            Native.register(CApi.class, NativeLibrary.getInstance(library.getAbsolutePath()));
            // A loaded library needs its file only on Windows, which keeps it.
            if (!library.delete()) {
                library.deleteOnExit();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("The jar has no HiGHS library for " + Platform.RESOURCE_PREFIX, e);
        }
    }

    private CApi() {}

    /** JNA copies a library out of a jar, under a name of its own, but gives one in a directory as it is. */
    private static File privateCopy() throws IOException {
        File found = Native.extractFromResourcePath(resource(), CApi.class.getClassLoader());
        if (found.getName().startsWith("jna")) {
            return found;
        }
        Path copy = Files.createTempFile("motquant-", "-" + found.getName());
        return Files.write(copy, Files.readAllBytes(found.toPath())).toFile();
    }

    private static String resource() {
        String file = Platform.isWindows() ? "highs.dll" : Platform.isMac() ? "libhighs.1.dylib" : "libhighs.so.1";
        return "/highs/ortools-" + Platform.RESOURCE_PREFIX + "/" + file;
    }

    static native String Highs_version();

    static native Pointer Highs_create();

    static native void Highs_destroy(Pointer highs);

    static native int Highs_clearModel(Pointer highs);

    static native int Highs_clearSolver(Pointer highs);

    static native int Highs_setBoolOptionValue(Pointer highs, String option, int value);

    static native int Highs_setIntOptionValue(Pointer highs, String option, int value);

    static native int Highs_setDoubleOptionValue(Pointer highs, String option, double value);

    static native int Highs_setStringOptionValue(Pointer highs, String option, String value);

    static native int Highs_addCols(
            Pointer highs,
            int count,
            double[] costs,
            double[] lower,
            double[] upper,
            int entries,
            int[] starts,
            int[] indices,
            double[] values);

    static native int Highs_addRows(
            Pointer highs,
            int count,
            double[] lower,
            double[] upper,
            int entries,
            int[] starts,
            int[] indices,
            double[] values);

    static native int Highs_changeColsCostByRange(Pointer highs, int first, int last, double[] costs);

    static native int Highs_changeColsBoundsByRange(Pointer highs, int first, int last, double[] lower, double[] upper);

    static native int Highs_changeRowsBoundsByRange(Pointer highs, int first, int last, double[] lower, double[] upper);

    static native int Highs_getColsByRange(
            Pointer highs,
            int first,
            int last,
            int[] count,
            double @Nullable [] costs,
            double[] lower,
            double[] upper,
            int[] entries,
            int @Nullable [] starts,
            int @Nullable [] indices,
            double @Nullable [] values);

    static native int Highs_getRowsByRange(
            Pointer highs,
            int first,
            int last,
            int[] count,
            double[] lower,
            double[] upper,
            int[] entries,
            int @Nullable [] starts,
            int @Nullable [] indices,
            double @Nullable [] values);

    static native int Highs_deleteColsByMask(Pointer highs, int[] mask);

    static native int Highs_setCallback(Pointer highs, Interrupt callback, @Nullable Pointer user);

    static native int Highs_startCallback(Pointer highs, int type);

    static native int Highs_stopCallback(Pointer highs, int type);

    static native int Highs_run(Pointer highs);

    static native int Highs_getModelStatus(Pointer highs);

    static native double Highs_getObjectiveValue(Pointer highs);

    static native double Highs_getRunTime(Pointer highs);

    static native int Highs_getIntInfoValue(Pointer highs, String name, int[] value);

    static native int Highs_getSolution(
            Pointer highs,
            double @Nullable [] columnValues,
            double @Nullable [] columnDuals,
            double @Nullable [] rowValues,
            double @Nullable [] rowDuals);
}
