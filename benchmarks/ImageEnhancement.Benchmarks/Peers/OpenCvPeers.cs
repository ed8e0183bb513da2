using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ImageEnhancement.Benchmarks.Timing;
using OpenCvSharp;

namespace ImageEnhancement.Benchmarks.Peers;

/// <summary>Points OpenCV at the very memory that the library is timed on.</summary>
internal static class OpenCvPeers
{
    public static Action Prepare(Workload workload, Frames frames)
    {
        Action run = frames.Layout is null ? Composed(workload, frames) : BuiltIn(workload, frames);
        return () =>
        {
            if (Cv2.GetNumThreads() != workload.Threads)
            {
                Cv2.SetNumThreads(workload.Threads);
            }

            run();
        };
    }

    private static Action Composed(Workload workload, Frames frames)
    {
        Mat[] source = Planes(frames.Source);
        Mat[] target = Planes(frames.Target);
        if (workload.GaussianSigma() is { } sigma)
        {
            var blurs = new OpenCvBlurs(sigma);
            return () =>
            {
                for (int channel = 0; channel < source.Length; channel++)
                {
                    blurs.Apply(source[channel], target[channel]);
                }
            };
        }

        if (workload.Kernel() is ({ } weights, int side))
        {
            // OpenCV correlates, so its kernel is turned round.
            Mat kernel = Mat.FromPixelData(side, side, MatType.CV_32FC1, weights.Reverse().ToArray());
            return () =>
            {
                for (int channel = 0; channel < source.Length; channel++)
                {
                    Cv2.Filter2D(source[channel], target[channel], MatType.CV_32F, kernel, borderType: BorderTypes.Reflect);
                }
            };
        }

        return workload.Subject switch
        {
            "aindane" => new OpenCvLocalMethods(source, target).Aindane,
            "dehaze" => new OpenCvDehaze(frames.Source, source, target).Run,
            "document" => new OpenCvDocument(source, target).Run,
            "pnae" => new OpenCvLocalMethods(source, target).Pnae,
            "msrcr" => new OpenCvRetinex(source, target).Msrcr,
            "msrif" => new OpenCvRetinex(source, target).Msrif,
            _ => throw new ArgumentException($"There is no OpenCV peer for {workload.Subject}."),
        };
    }

    private static Action BuiltIn(Workload workload, Frames frames)
    {
        Mat Wrap(byte[] bytes) => Mat.FromPixelData(workload.Height, workload.Width, MatType.CV_8UC1, PinForGood(bytes));
        Mat source = Wrap(frames.SourceBytes);
        Mat target = Wrap(frames.TargetBytes);
        CLAHE clahe = Cv2.CreateCLAHE(2, new(8, 8));
        return workload.Subject == "clahe" ? () => clahe.Apply(source, target) : () => Cv2.EqualizeHist(source, target);
    }

    private static Mat[] Planes(PlanarImage image)
    {
        nint start = PinForGood(SamplesOf(image));
        int planeBytes = image.Width * image.Height * sizeof(float);
        return [.. Enumerable.Range(0, 3)
            .Select(plane => Mat.FromPixelData(image.Height, image.Width, MatType.CV_32FC1, start + plane * planeBytes))];
    }

    private static nint PinForGood(Array array) => GCHandle.Alloc(array, GCHandleType.Pinned).AddrOfPinnedObject();

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "samples")]
    private static extern ref float[] SamplesOf(PlanarImage image);
}
