package org.perimor.io.internal.matlab;

/** The numbers by which MathWorks' "MAT-File Format" names the types of data elements and the classes of arrays. */
final class Mat5Codes {
    static final int TAG_BYTES = 8;

    static final int INT8 = 1;
    static final int UINT8 = 2;
    static final int INT16 = 3;
    static final int UINT16 = 4;
    static final int INT32 = 5;
    static final int UINT32 = 6;
    static final int SINGLE = 7;
    static final int DOUBLE = 9;
    static final int INT64 = 12;
    static final int UINT64 = 13;
    static final int MATRIX = 14;
    static final int COMPRESSED = 15;
    static final int UTF8 = 16;
    static final int UTF16 = 17;
    static final int UTF32 = 18;

    static final int CELL_CLASS = 1;
    static final int STRUCT_CLASS = 2;
    static final int OBJECT_CLASS = 3;
    static final int CHAR_CLASS = 4;
    static final int SPARSE_CLASS = 5;
    static final int DOUBLE_CLASS = 6;
    static final int UINT32_CLASS = 13;
    static final int UINT64_CLASS = 15;
    static final int OPAQUE_CLASS = 17;

    static final int LOGICAL_FLAG = 0x200;
    static final int COMPLEX_FLAG = 0x800;

    private Mat5Codes() {}
}
