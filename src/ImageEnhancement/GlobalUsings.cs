global using System.Runtime.CompilerServices;
global using static ImageEnhancement.Buffers.JitHints;
global using ImageEnhancement.Buffers;
global using ImageEnhancement.Execution;
global using ImageEnhancement.Filters;
global using ImageEnhancement.Measuring;
global using ImageEnhancement.Statistics;
global using ImageEnhancement.Vectors;
