package org.perimor.core.linalg.internal;

class EjmlBackendTest extends BackendContract {
    EjmlBackendTest() {
        super(new EjmlBackend());
    }
}
