using System.Reflection;

namespace ImageEnhancement.Tests.Contract;

public class PipelineTests
{
    private static readonly PlanarImage Image = Pictures.Scene(70, 50);

    [Test]
    public void EveryNameHasAFluentCall([ValueSource(typeof(Enhancers), nameof(Enhancers.Names))] string name)
    {
        MethodInfo call = typeof(EnhancementPipeline).GetMethod(
            name.Replace("-", ""), BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase);
        var pipeline = (IEnhancer)call.Invoke(EnhancementPipeline.Create(), [.. call.GetParameters().Select(_ => Type.Missing)]);
        Expect.Same(pipeline.Enhance(Image), Enhancers.Create(name).Enhance(Image));
    }

    [Test]
    public void StagesRunInOrder() => Expect.Same(
        EnhancementPipeline.Create().Clahe().Then(new Inverter()).Pnae().Enhance(Image),
        new PnaeEnhancer().Enhance(new Inverter().Enhance(new ClaheEnhancer().Enhance(Image))));

    [Test]
    public void BlendMixesWithThePipelinesInputEvenInPlace([Values(0, 0.3, 1)] double amount)
    {
        EnhancementPipeline chain = EnhancementPipeline.Create().Msr().Pnae();
        PlanarImage full = chain.Enhance(Image), result = Image.Copy();
        chain.Blend(amount).Enhance(result, result);
        Expect.Close(result, Pictures.Make(70, 50, 3, (x, y, c) => double.Lerp(Image.At(x, y, c), full.At(x, y, c), amount)), 2e-7);
    }

    [Test]
    public void ANestedBlendMixesWithItsOwnInput() => Expect.Same(
        EnhancementPipeline.Create().Pnae().Then(EnhancementPipeline.Create().Msr().Blend(0)).Enhance(Image),
        new PnaeEnhancer().Enhance(Image));

    [Test]
    public void APipelineIsImmutableAndWhenEmptyCopies()
    {
        var empty = EnhancementPipeline.Create();
        empty.Aindane();
        Expect.Same(empty.Enhance(Image), Image);
        Expect.Same(empty.Blend(0.5).Enhance(Image), Image);
    }

    [Test]
    public void AStageThatWritesNonsenseIsNamedAndSpoilsNothing()
    {
        PlanarImage image = Image.Copy();
        IEnhancer pipeline = EnhancementPipeline.Create().Pnae().Then(new Stage(target => target.GetRow(0, 3)[2] = float.NaN));
        Assert.That(
            () => pipeline.Enhance(image, image),
            Throws.InvalidOperationException.With.Message.Contains("Stage wrote").And.Message.Contains("x = 2, y = 3"));
        Expect.Same(image, Image);
    }

    [Test]
    public void CancellingOnTheWayStopsLaterStages()
    {
        using var cancellation = new CancellationTokenSource();
        PlanarImage image = Image.Copy();
        IEnhancer pipeline = EnhancementPipeline.Create().Then(new Stage(_ => cancellation.Cancel())).Pnae();
        Assert.That(
            () => pipeline.Enhance(image, image, new() { CancellationToken = cancellation.Token }),
            Throws.InstanceOf<OperationCanceledException>());
        Expect.Same(image, Image);
    }

    [Test]
    public void BadArgumentsThrowWhereTheyAreGiven()
    {
        Assert.That(() => EnhancementPipeline.Create().Blend(1.1), Throws.InstanceOf<ArgumentOutOfRangeException>());
        Assert.That(() => EnhancementPipeline.Create().Then(null), Throws.ArgumentNullException);
    }

    private sealed class Stage(Action<ImageSpan> write) : IEnhancer
    {
        public void Enhance(ReadOnlyImageSpan source, ImageSpan destination, EnhanceOptions options = default) => write(destination);
    }
}
