global using System.Runtime.CompilerServices;
global using ImageEnhancement.Buffers;
global using ImageEnhancement.Execution;
global using ImageEnhancement.Filters;
global using ImageEnhancement.Statistics;
global using ImageEnhancement.Vectors;
global using static ImageEnhancement.Vectors.JitHints;
