namespace ImageEnhancement;

/// <summary>EGMSR: mixes the retinex scales by edge strength, so smooth regions keep their tone and gain little noise.</summary>
public sealed class EgmsrEnhancer : RetinexFusionEnhancer
{
    internal override void Run(Job job)
    {
        Measurement luma = MeasureLuma(job);
        Fuse(job, luma, new Fusion(new EdgeStrength(luma.Intensity), WeightBell));
    }

    internal struct Fusion(EdgeStrength edges, Bell bell) : IFusion
    {
        public void Start(Arena scratch) => edges.Start(scratch);

        [MethodImpl(Inline)]
        public void MoveTo(int y) => edges.MoveTo(y);

        [MethodImpl(Inline)]
        public readonly T At<T>(int x, Layers<T> layers) where T : struct, ILanes<T>
        {
            const float Strong = 128 * Levels.One, Moderate = 96 * Levels.One, Weak = 64 * Levels.One;
            T g = edges.At<T>(x);                      // Eq. 10
            T w1 = bell.At(T.Min(g, Strong), Strong);  // Eq. 11, 14
            T w2 = T.Max(w1, bell.At(g, Moderate));    // Eq. 12, 15
            T w3 = T.Max(w2, bell.At(g, Weak));        // Eq. 13, 16
            return layers.Mix(1f - w1, w1, w2, w3);    // Eq. 17–18
        }
    }
}
