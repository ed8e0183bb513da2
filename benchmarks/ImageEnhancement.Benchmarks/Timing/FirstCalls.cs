namespace ImageEnhancement.Benchmarks.Timing;

/// <summary>Times auto in a new process. It needs only <see cref="Elapsed"/>, so Native AOT can compile the two alone.</summary>
internal static class FirstCalls
{
    /// <summary>The milliseconds of warming up, of the first call, and of the median later one.</summary>
    public static string Measure(bool warmsUp)
    {
        // Made without the library, which must not have run yet.
        var layout = new PixelLayout(1920, 1080, PixelFormat.Bgra32);
        var random = new Random(1);
        byte[] source =
            [.. Enumerable.Range(0, (int)layout.ByteCount).Select(i => (byte)(i % 4 == 3 ? 255 : i / 200_000 + random.Next(6)))];
        byte[] target = [.. source];
        var auto = new AutoEnhancer();
        double Call() => Elapsed.Milliseconds(() => auto.Enhance(source, target, layout, new() { MaxDegreeOfParallelism = 1 }));

        double warming = warmsUp ? Elapsed.Milliseconds(() => auto.WarmUp(layout)) : 0;
        double first = Call();
        double[] later = [.. Enumerable.Range(0, 9).Select(_ => Call()).Order()];
        return $"{warming} {first} {later[later.Length / 2]}";
    }
}
