namespace ImageEnhancement.Tests.Support;

internal static class Methods
{
    /// <summary>Every built-in name, and a pipeline with every kind of stage.</summary>
    public static IEnumerable<string> All => Enhancers.Names.Append("pipeline");

    /// <summary>Reads "name key=value key=value".</summary>
    public static IEnhancer Parse(string text) => text == "pipeline"
        ? EnhancementPipeline.Create().Pnae().Then(new Inverter()).Aindane().Blend(0.8f)
        : Enhancers.Create(text.Split(' ')[0], text.Split(' ')
            .Skip(1)
            .Select(setting => KeyValuePair.Create(setting.Split('=')[0], setting.Split('=')[1])));
}

/// <summary>A user's enhancer, and a naive one: it turns the picture upside down too, so it cannot work in place.</summary>
internal sealed class Inverter : IEnhancer
{
    public void Enhance(ReadOnlyImageSpan source, ImageSpan destination, EnhanceOptions options = default)
    {
        for (int row = 0; row < source.Channels * source.Height; row++)
        {
            (int channel, int y) = Math.DivRem(row, source.Height);
            for (int x = 0; x < source.Width; x++)
            {
                destination.GetRow(channel, y)[x] = 1 - source.GetRow(channel, source.Height - 1 - y)[x];
            }
        }
    }
}
