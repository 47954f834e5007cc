"""Writes the files of MatrixFileTests with NumPy, h5py and SciPy. Run it in this folder.

The gain in slot t, on sub-channel k, in row r and column c, each counted from 1, has the digits tkrc.
"""
import h5py
import numpy as np
import scipy.io

t, k, r, c = np.indices((2, 4, 3, 3)) + 1
gains = (1000 * t + 100 * k + 10 * r + c).astype(float)
channel = np.sqrt(gains) * np.exp(1j * (r + 2 * c))

np.save("fortran-float32.npy", np.asfortranarray(gains, np.float32))
np.save("complex.npy", channel)
np.save("big-endian-complex.npy", channel.astype(">c8"))
np.save("slots-last.npy", np.moveaxis(gains[:, 0], 0, -1))
np.savez_compressed("several.npz", noise=0.01, h=gains, holed=np.where(gains == 2131, np.nan, gains))

with h5py.File("several.h5", "w") as file:
    file.create_dataset("run/packed", data=gains, dtype="f4", chunks=(1, 3, 2, 2), compression="gzip", shuffle=True)
    file["run/complex"] = channel.astype("c8")
    file["whole"] = gains.astype("i2")
    file["big_endian"] = gains.astype(">f8")
    file["big_endian_complex"] = channel.astype(">c16")
    file["words"] = np.array([[b"a", b"b"], [b"c", b"d"]])

# As MATLAB lays out H(r, c, k, t): the dimensions in reverse, behind a header of 512 bytes.
with h5py.File("v73.mat", "w", userblock_size=512) as file:
    stored = channel.swapaxes(-1, -2)
    file["H"] = np.rec.fromarrays([stored.real, stored.imag], names="real,imag")
    file["H"].attrs["MATLAB_class"] = np.bytes_("double")
with open("v73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file, HDF5 schema 1.00 .".ljust(116) + bytes(8) + b"\x00\x02IM")

scipy.io.savemat("v5.mat", {"H": gains.transpose(2, 3, 1, 0)})

# octave.h5 is from Octave: load v5.mat; save('-hdf5', 'octave.h5', 'H')
