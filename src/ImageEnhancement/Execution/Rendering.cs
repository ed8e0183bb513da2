using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Execution;

/// <summary>The last step of every method, and the only one that writes the caller's memory.</summary>
internal static class Rendering
{
    /// <summary>A formula that makes no use of the pixels it is given can spare their reading.</summary>
    public static void Render<TFormula>(this Job job, TFormula formula, bool readsSource = true) where TFormula : struct, IPixelFormula =>
        job.RenderRows(new OneLoop<TFormula>(formula), readsSource || job.Destination.Kind == FrameKind.Yuv);

    /// <summary>For equations that need nothing but the pixel.</summary>
    public static void RenderEachPixel<TEquations>(this Job job, TEquations equations) where TEquations : struct, IPixelEquations =>
        job.RenderRows(new EachPixel<TEquations>(equations));

    /// <summary>For a method that arranges its own loops. If those read the source by themselves, YUV is converted afresh.</summary>
    public static void RenderRows<TSteps>(this Job job, TSteps steps, bool readsSource = true) where TSteps : struct, IRowSteps =>
        job.ForEachBand(new Pass<TSteps>(job, steps, readsSource));

    /// <summary>For a pass that writes through <see cref="BlockRows"/>.</summary>
    public static void RenderBlocks<TPass>(this Job job, TPass pass) where TPass : struct, IBandPass =>
        job.ForEachBand(2 * job.Width, job.Source.Shape.Halved.Height, pass);

    /// <summary>Passes an already measured picture through unchanged.</summary>
    public static void RenderUnchanged(this Job job) => job.RenderEachPixel(default(Unchanged));

    /// <summary>Validates the source, and converts it to the destination's format.</summary>
    public static void Copy(this Job job)
    {
        job.Validate();
        job.RenderUnchanged();
    }

    private readonly struct Pass<TSteps>(Job job, TSteps template, bool readsSource) : IBandPass where TSteps : struct, IRowSteps
    {
        private readonly bool clampsSource = readsSource && job.SourceOvershoots;
        private readonly float? blendAmount = job.Blend?.Amount;

        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            RgbRows buffer = readsSource ? RgbRows.Take(band.Scratch, job.Width, job.Channels) : default;
            PixelRows source = readsSource ? new(job.Source, buffer, band.Scratch) : default;
            var result = new ResultRows(job, buffer, band.Scratch);
            PixelRows originals = job.Blend is { } blend ? new(blend.Original, band.Scratch) : default;
            TSteps steps = template;
            steps.Start(band.Scratch);
            foreach (int y in band)
            {
                steps.MoveTo(y);
                RgbRows original = blendAmount.HasValue ? originals.Copy(y) : default;
                SplitRow to = result.At(y);
                SplitRow from = readsSource ? source.ReadSplit(y) : to;
                int split = Math.Max(from.Split, to.Split);
                if (split > 0)
                {
                    RgbRows upcoming = readsSource && from.Split > 0 ? source.Upcoming(Math.Min(y + 1, job.Height - 1)) : default;
                    Render(ref steps, new(from.Head, to.Head, 0, split, IsUncached: true) { Upcoming = upcoming }, original);
                }

                if (split < job.Width)
                {
                    Render(ref steps, new(from.InBuffer, to.InBuffer, split, job.Width), original);
                }

                result.Write(y);
            }
        }

        [MethodImpl(HotLoop)]
        private void Render(ref TSteps steps, RowSegment segment, in RgbRows original)
        {
            if (clampsSource)
            {
                Simd.RunFormula(new PixelLoop<Clamped>(default, segment));
                segment = segment.InPlace;
            }

            steps.Run(segment);
            if (blendAmount is { } amount)
            {
                Simd.RunFormula(new PixelLoop<BlendEquations>(new(original, amount), segment.InPlace));
            }
        }
    }
}
