"""Makes the SciPy samples of other layouts. Those of a transfer function hold 4 (s + 1) / ((s + 2)^2 + 1)."""

import os

import h5py
import numpy as np
import scipy.io
import scipy.sparse

zeros, poles = np.array([-1.0]), np.array([-2 + 1j, -2 - 1j])
np.savez("zpk.npz", zeros=zeros, poles=poles, gain=4)
scipy.io.savemat("num-den.mat", {"num": [4, 4], "den": [1, 4, 5]})


def cell(item):
    cells = np.empty((1, 1), object)
    cells[0, 0] = item
    return cells


def matlab_object(name, **fields):
    record = np.array([[tuple(fields.values())]], [(field, object) for field in fields])
    return scipy.io.matlab.MatlabObject(record, name)


# The properties are named as in MATLAB's objects, but lie in the container of its older classes.
data = {"z": cell(zeros), "p": cell(poles), "k": 4.0, "Ts": 0.0, "Delay": {"Input": 0.0, "Output": 0.0, "IO": 0.0}}
scipy.io.savemat("zpk-object.mat", {"G": matlab_object("zpk", Data_=data, TimeUnit_="")})
scipy.io.savemat("idss-object.mat", {"fitted": matlab_object("idss", Data_={"Ts": 0.0}, Version_=1.0)})

with h5py.File("zpk-v7.3.mat", "w", userblock_size=512) as file:
    parts = np.array([[(pole.real, pole.imag) for pole in poles]], [("real", "f8"), ("imag", "f8")])
    for name, value in {"z": [zeros], "p": parts, "k": [[4.0]]}.items():
        file.create_dataset(name, data=value).attrs["MATLAB_class"] = np.bytes_("double")
with open("zpk-v7.3.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")

A = np.array([[0.5, 0.25], [0, -0.125]])
B, C = np.array([[1.0], [2.0]]), np.eye(2)
system = np.block([[A, B], [C, np.array([[7.0], [0.0]])]])
names = ["mass.s", "mass.v", "force", "y1", "y2"]
scipy.io.savemat("dslin.mat", {"Aclass": ["AlinearSystem", "1.0"], "nx": np.int32(2), "xuyName": names, "ABCD": system}, format="4")
scipy.io.savemat("suitesparse.mat", {"Problem": {"id": 1, "A": scipy.sparse.csc_matrix(A), "aux": {"B": B, "C": C, "E": 2 * C}}})

os.makedirs("npy-folder", exist_ok=True)
np.save("npy-folder/A.npy", [A, [[0, 0.75], [0.5, 0]]])
np.save("npy-folder/B.npy", [B, B + 2])
scipy.sparse.save_npz("npy-folder/C.npz", scipy.sparse.eye(2))
np.save("npy-folder/Ts.npy", 0.5)

os.makedirs("sparse-folder", exist_ok=True)
full = scipy.sparse.coo_matrix([[1, 2, 0, 0], [0, 3, 0, 4], [5, 0, 0, 0], [0, 0, 6, 7]])
for k, stored in enumerate([full, full.tocsr(), full.tocsc(), full.todia(), full.tobsr((2, 2))]):
    scipy.sparse.save_npz(f"sparse-folder/A_{k}.npz", stored)
np.save("sparse-folder/B.npy", np.ones(4))
