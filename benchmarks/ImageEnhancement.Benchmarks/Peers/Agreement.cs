using ImageEnhancement.Benchmarks.Timing;
using ImageEnhancement.Metrics;

namespace ImageEnhancement.Benchmarks.Peers;

/// <summary>A peer's time counts only if it made the same picture.</summary>
internal static class Agreement
{
    // Below the library's own bar, so that a peer may cut more corners than we do.
    private const double LeastPsnr = 50;

    // The peer of this one is the usual recipe, not our method. It must clear a page of plain text about as we do.
    private const string Document = "document";
    private const double LeastPsnrOfAPage = 30;

    public static double Require(Workload peer)
    {
        double psnr = ImageMetrics.Psnr(ResultOf(peer with { Runner = Runner.Library }), ResultOf(peer));
        double least = peer.Subject == Document ? LeastPsnrOfAPage : LeastPsnr;
        return psnr >= least ? psnr : throw new InvalidOperationException($"{peer} agrees with the library to only {psnr:0.0} dB.");
    }

    private static PlanarImage ResultOf(Workload workload)
    {
        var frames = new Frames(workload);
        workload.Prepare(frames)();
        return frames.Result();
    }
}
