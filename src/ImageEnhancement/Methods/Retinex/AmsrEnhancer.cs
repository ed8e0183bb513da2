namespace ImageEnhancement;

/// <summary>AMSR: mixes the retinex scales by each pixel's brightness.</summary>
public sealed class AmsrEnhancer : RetinexFusionEnhancer
{
    internal override void Run(Job job) => Fuse(job, MeasureLuma(job), new Fusion(WeightBell));

    internal readonly struct Fusion(Bell bell) : IFusion
    {
        public void Start(Arena scratch)
        {
        }

        public void MoveTo(int y)
        {
        }

        [MethodImpl(Inline)]
        public T At<T>(int x, Layers<T> layers) where T : struct, ILanes<T>
        {
            T y = layers.Original, darkest = bell.At(y, 32 * Levels.One);
            return layers.Mix(darkest, bell.At(y, 96 * Levels.One), bell.At(y, 160 * Levels.One), T.Max(darkest, bell.At(y, 224 * Levels.One)));
        }
    }
}
