"""Prints every numeric array of a MAT file as SciPy or h5py reads it, under the names that starris gives."""
import json
import sys

import h5py
import numpy as np
import scipy.io
import scipy.sparse

found = {}


def keep(name, array):
    found[name] = {"shape": array.shape, "order": "row", "re": array.real.astype(float).ravel().tolist()}
    if np.iscomplexobj(array):
        found[name]["im"] = array.imag.astype(float).ravel().tolist()


def walk_scipy(name, value):
    if scipy.sparse.issparse(value):
        keep(name, value.toarray())
    elif value is None or value.dtype.kind == "U":
        return
    elif value.dtype.kind not in "OV":
        keep(name, value)
    else:
        for at, entry in enumerate(value.ravel("F"), 1):
            if not value.dtype.names:
                walk_scipy(f"{name}{{{at}}}", entry)
            for field in value.dtype.names or []:
                walk_scipy(f"{name}({at}).{field}" if value.size > 1 else f"{name}.{field}", entry[field])


def numbers(dataset):
    data = dataset[()]
    return data.view(complex) if data.dtype.names else data


def walk_hdf5(name, node):
    kind = node.attrs["MATLAB_class"].decode()
    if "MATLAB_sparse" in node.attrs:
        shape = (int(node.attrs["MATLAB_sparse"]), len(node["jc"]) - 1)
        parts = (numbers(node["data"]), node["ir"][()], node["jc"][()]) if "data" in node else shape
        keep(name, scipy.sparse.csc_array(parts, shape=shape).toarray())
    elif isinstance(node, h5py.Group):
        for field, member in node.items():
            if "MATLAB_class" in member.attrs:
                walk_hdf5(f"{name}.{field}", member)
            else:
                for at, reference in enumerate(member[()].ravel(), 1):
                    walk_hdf5(f"{name}({at}).{field}", node.file[reference])
    elif kind == "cell" and "MATLAB_empty" not in node.attrs:
        for at, reference in enumerate(node[()].ravel(), 1):
            walk_hdf5(f"{name}{{{at}}}", node.file[reference])
    elif kind not in ("cell", "struct", "char"):
        keep(name, np.zeros(node[()]) if "MATLAB_empty" in node.attrs else numbers(node).T)


if h5py.is_hdf5(sys.argv[1]):
    variables, walk = h5py.File(sys.argv[1]), walk_hdf5
else:
    variables, walk = scipy.io.loadmat(sys.argv[1]), walk_scipy
for variable, contents in variables.items():
    if not variable.startswith(("#", "__")):
        walk(variable, contents)
print(json.dumps(found))
