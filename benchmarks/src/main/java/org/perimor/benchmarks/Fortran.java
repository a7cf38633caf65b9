package org.perimor.benchmarks;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import java.util.ArrayList;
import java.util.List;
import org.perimor.core.linalg.internal.Matrix;

/** A Fortran subroutine: every argument goes by reference, and the lengths of the characters follow at the end. */
record Fortran(NativeLibrary library, String name) {
    /** Returns the matrices one after the other in native memory, as the pages of a Fortran array. */
    static Memory copyOf(List<Matrix> pages) {
        double[] entries = Matrix.beside(pages).data();
        var memory = new Memory((long) Double.BYTES * entries.length);
        memory.write(0, entries, 0, entries.length);
        return memory;
    }

    void call(Object... arguments) {
        var passed = new ArrayList<Object>();
        var lengths = new ArrayList<Object>();
        for (Object argument : arguments) {
            if (argument instanceof Character letter) {
                passed.add(new byte[] {(byte) letter.charValue()});
                lengths.add(1L);
            } else if (argument instanceof Integer whole) {
                passed.add(new int[] {whole});
            } else if (argument instanceof Double real) {
                passed.add(new double[] {real});
            } else {
                passed.add(argument);
            }
        }
        passed.addAll(lengths);
        library.getFunction(name + "_").invokeVoid(passed.toArray());
    }
}
