namespace ImageEnhancement.Cli;

/// <summary>What --explain prints: the decisions of an adaptive method, a line for each stage.</summary>
internal static class Explanation
{
    private const int TopLevel = 255;
    private const int CurveStep = 32;

    public static IEnumerable<string> Of(Explained? run) => run is null ? [] : run.Analyses.FirstOrDefault() switch
    {
        AutoAnalysis auto => Of(auto),
        DehazeAnalysis dehaze => [Of(dehaze)],
        AindaneAnalysis aindane => [$"z = {aindane.Z:0.##}, P = {aindane.P:0.##}"],
        NaturalnessAnalysis naturalness => [$"CDF difference = {naturalness.CdfDifference:0.##}, mapping = {naturalness.Mapping}"],
        ChannelDivisionAnalysis division => [Of(division.Curve)],
        _ => ["this method has no decision to show"],
    };

    private static string[] Of(AutoAnalysis found) =>
    [
        $"scene = {found.Scene.X},{found.Scene.Y},{found.Scene.Width},{found.Scene.Height}, " +
            $"of which lights and captions = {100 * found.LightShare:0.#}%, night = {found.Night:0.##}",
        $"noise = {TopLevel * found.Noise:0.##} levels, blockiness = {found.Blockiness:0.##}",
        $"black level = {Join(found.BlackLevel.Select(black => TopLevel * black))} levels, stretch = {found.Stretch:0.##}",
        $"gain = {found.Gain:0.##}, shadow gain = {found.ShadowGain:0.##}, contrast = {found.Contrast:0.##}, " +
            $"white balance = {Join(found.WhiteBalance)}",
        $"the same look: {Of(found.Tone)}",
    ];

    private static string Of(DehazeAnalysis found) =>
        $"airlight = {Join(found.Airlight.Select(channel => Math.Round(TopLevel * channel)))} levels, " +
        $"haze = {100 * found.Haze:0}% of the light, gain = {found.Gain:0.##}";

    private static string Of(ToneEnhancer tone) =>
        $"-m tone --set exposure={tone.Exposure:0.###} --set highlights={tone.Highlights:0.###} --set shadows={tone.Shadows:0.###} " +
        $"--set contrast={tone.Contrast:0.###} --set saturation={tone.Saturation:0.###} " +
        $"--set blacks={tone.Blacks:0.####} --set blacks-reach={tone.BlacksReach:0.###} --set vibrance={tone.Vibrance:0.###} " +
        $"--set black-level={AsSetting(tone.BlackLevel)} --set grey-level={AsSetting(tone.GreyLevel)} " +
        $"--set white-level={tone.WhiteLevel:0.#####}";

    private static string Of(IReadOnlyList<float> curve) => "curve: " + string.Join(", ", Enumerable.Range(0, curve.Count / CurveStep + 1)
        .Select(step => Math.Min(CurveStep * step, TopLevel))
        .Select(level => $"{level} -> {TopLevel * curve[level]:0}"));

    private static string AsSetting(IEnumerable<double> channels) => string.Join(',', channels.Select(value => $"{value:0.#####}"));

    private static string Join(IEnumerable<double> channels) => string.Join(" / ", channels.Select(value => $"{value:0.##}"));
}
