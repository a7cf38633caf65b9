package org.perimor.openblas.internal;

import org.perimor.core.linalg.internal.BackendContract;

class OpenBlasBackendTest extends BackendContract {
    OpenBlasBackendTest() {
        super(new OpenBlasBackend());
    }
}
