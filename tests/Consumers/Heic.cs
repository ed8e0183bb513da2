// A user's program, which CI builds against the HEIC package.
using ImageEnhancement.IO;

HeicSupport.Enable();
return Photo.Load(args[0]).Width == 64 ? 0 : 1;
