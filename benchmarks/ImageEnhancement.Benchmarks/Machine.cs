using System.Runtime.InteropServices;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Benchmarks;

internal static class Machine
{
    public static string Description =>
        $"{Processor}, {Environment.ProcessorCount} cores, {Simd.Bits}-bit vectors; {RuntimeInformation.OSDescription}; " +
        $"{RuntimeInformation.FrameworkDescription}; OpenCV {OpenCvSharp.Cv2.GetVersionString()}.\n";

    private static string Processor =>
        BenchmarkDotNet.Environments.HostEnvironmentInfo.GetCurrent().Cpu.Value?.ProcessorName
            ?? $"{RuntimeInformation.ProcessArchitecture}";
}
