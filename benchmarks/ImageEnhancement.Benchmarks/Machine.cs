using System.Runtime.InteropServices;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Benchmarks;

internal static class Machine
{
    /// <summary>Of this whole process.</summary>
    public static long PeakMegabytes => System.Diagnostics.Process.GetCurrentProcess().PeakWorkingSet64 / 1_000_000;

    public static string Description =>
        $"{Processor}, {Environment.ProcessorCount} cores, {Simd.Bits}-bit vectors; {RuntimeInformation.OSDescription}; " +
        $"{RuntimeInformation.FrameworkDescription}; OpenCV {OpenCvSharp.Cv2.GetVersionString()}.\n";

    private static string Processor =>
        BenchmarkDotNet.Environments.HostEnvironmentInfo.GetCurrent().Cpu.Value?.ProcessorName
            ?? $"{RuntimeInformation.ProcessArchitecture}";
}
