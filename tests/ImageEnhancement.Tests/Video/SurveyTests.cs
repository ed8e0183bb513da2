namespace ImageEnhancement.Tests.Video;

/// <summary>Auto measures a steady video only now and then, which must not show.</summary>
public class SurveyTests
{
    private static readonly PlanarImage Scene = Pictures.Scene(160, 120, left: 200).Map(v => v / 2);
    private static readonly AutoEnhancer Auto = new();

    [Test]
    public void ACutTakesEffectAtOnceInAnyFrame([Range(1, 7)] int framesBefore)
    {
        PlanarImage other = Pictures.Scene(160, 120, left: 420).Map(v => v / 8);
        Expect.Same(After(Enumerable.Repeat(Scene, framesBefore)).Enhance(other), Auto.Enhance(other));
    }

    [Test]
    public void AChangeOfLightIsFollowedAlikeFromAnyFrame([Range(2, 7)] int framesBefore)
    {
        PlanarImage dimmer = Scene.Map(v => 0.95 * v);
        double[] Response(int lead) => MeansOf(After(Enumerable.Repeat(Scene, lead)), Enumerable.Repeat(dimmer, 15));
        double[] means = Response(framesBefore);
        Assert.That(means, Is.EqualTo(Response(1)).Within(1e-6));

        // After the response time, half a second, 63% of the way has been gone.
        double goal = Auto.Enhance(dimmer).Mean();
        Assert.That((goal - means[^1]) / (goal - means[0]), Is.EqualTo(Math.Exp(-14 / 15.0)).Within(0.03));
    }

    [Test]
    public void ASlowFadeHasNoPulse()
    {
        IEnumerable<PlanarImage> fade = Enumerable.Range(0, 90).Select(frame => Scene.Map(v => v * Math.Pow(0.999, frame)));
        double[] means = MeansOf(new VideoEnhancer(Auto), fade);
        double[] bends = [.. Enumerable.Range(1, means.Length - 2).Select(i => means[i - 1] - 2 * means[i] + means[i + 1])];
        Assert.That(bends, Is.All.EqualTo(0).Within(0.1 / 255));
    }

    [Test]
    public void AChangeThatKeepsTheLightIsFoundSoon()
    {
        // Grain leaves every mean as it was, but must then be denoised.
        PlanarImage dark = Scene.Map(v => 0.05 + v / 4);
        PlanarImage grainy = dark.WithNoise(2 / 255.0);
        VideoEnhancer video = After([dark, .. Enumerable.Repeat(grainy, 80)]);
        Assert.That(Expect.Psnr(video.Enhance(grainy), Auto.Enhance(grainy)), Is.GreaterThan(50));
    }

    private static VideoEnhancer After(IEnumerable<PlanarImage> frames)
    {
        var video = new VideoEnhancer(Auto);
        MeansOf(video, frames);
        return video;
    }

    private static double[] MeansOf(VideoEnhancer video, IEnumerable<PlanarImage> frames) =>
        [.. frames.Select(frame => video.Enhance(frame).Mean())];
}
