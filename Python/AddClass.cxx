// When Python meets an object of a class that it has no wrapper for, as the plugin's are, VTK files
// the wrapper of a base class under that class's name, and from then on turns the real one away.
// The generated wrappers call this in place of PyVTKClass_Add, so that they take their names back.

#undef PyVTKClass_Add

#include <vtkPythonUtil.h>

extern "C" PyTypeObject* AddBoundedSurfacesClass(
  PyTypeObject* type, PyMethodDef* methods, const char* name, vtknewfunc constructor)
{
  if (PyVTKClass* filed = vtkPythonUtil::FindClass(name); filed && filed->py_type != type)
  {
    *filed = PyVTKClass(type, methods, name, constructor);
  }
  return PyVTKClass_Add(type, methods, name, constructor);
}
