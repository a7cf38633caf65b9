package org.perimor.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;

/** Standard output that reports a failed write, unless it is a pipe whose reader has had enough, as head does. */
final class StandardOutput extends FileOutputStream {
    StandardOutput() {
        super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            super.write(bytes, offset, length);
        } catch (IOException e) {
            if (!isPipe()) {
                throw e;
            }
        }
    }

    /** A pipe has no position. The text of the failure would not tell, since it is in the user's language. */
    private boolean isPipe() {
        try {
            return getChannel().position() < 0;
        } catch (IOException e) {
            return true;
        }
    }
}
