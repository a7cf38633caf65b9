"""Makes the NumPy and HDF5 samples in this folder. Each holds the model of Samples.periodic."""

import h5py
import numpy as np
import scipy.sparse

A = np.array([[[0.5, 0.25], [0, -0.125]], [[0, 0.75], [0.5, 0]]])
B = np.array([[[1], [2]], [[3], [4]]])
C = np.eye(2)
sparse = scipy.sparse.csr_matrix(A[1])

last = np.asfortranarray(np.moveaxis(A, 0, -1))
np.savez("steps-last.npz", A=last.astype(">f4"), B=np.moveaxis(B, 0, -1), C=C, Ts=0.5, InputName=["Böe"])
np.savez_compressed("steps-first.npz", a=A, b=np.asfortranarray(B, "u1"), c=C.astype(bool), Ts=[0.5])
parts = {"A_2_" + part: getattr(sparse, part) for part in ("data", "indices", "indptr", "shape", "format")}
np.savez("numbered.npz", A_1=A[0], B1=B[0, :, 0], B2=B[1, :, 0], C=C, Ts=0.5, **parts)
np.savez("ambiguous.npz", A=A, B=A, C=C)
np.savez("pickled.npz", A=np.array([A[0], B[0], None], dtype=object), B=B, C=C)


def tagged(node, matlab_class, **attributes):
    node.attrs.update(MATLAB_class=np.bytes_(matlab_class), **attributes)
    return node


with h5py.File("struct-v7.3.mat", "w", userblock_size=512) as file:
    refs = file.create_group("#refs#")
    plant = tagged(file.create_group("plant"), "struct")
    first = tagged(refs.create_dataset("a", data=A[0].T), "double")
    second = tagged(refs.create_group("b"), "double", MATLAB_sparse=np.uint64(2))
    columns = sparse.tocsc()
    second.update(data=columns.data, ir=columns.indices.astype("u8"), jc=columns.indptr.astype("u8"))
    name = tagged(refs.create_dataset("c", data=np.array([[ord(c)] for c in "Böe"], "u2")), "char")
    tagged(plant.create_dataset("A", data=[[first.ref], [second.ref]], dtype=h5py.ref_dtype), "cell")
    tagged(plant.create_dataset("B", data=B.transpose(0, 2, 1).astype("f8"), compression="gzip"), "double")
    tagged(plant.create_dataset("C", data=C), "double")
    tagged(plant.create_dataset("D", data=np.zeros(2, "u8")), "double", MATLAB_empty=np.uint8(1))
    tagged(plant.create_dataset("Ts", data=[[0.5]]), "double")
    tagged(plant.create_dataset("InputName", data=[[name.ref]], dtype=h5py.ref_dtype), "cell")
with open("struct-v7.3.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")
