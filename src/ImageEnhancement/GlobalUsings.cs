global using System.Runtime.CompilerServices;
global using static ImageEnhancement.Buffers.JitHints;
