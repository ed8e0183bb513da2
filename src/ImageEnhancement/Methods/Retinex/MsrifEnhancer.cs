namespace ImageEnhancement;

/// <summary>MSRIF: the mean of <see cref="AmsrEnhancer"/> and <see cref="EgmsrEnhancer"/>, from one set of retinex scales.</summary>
public sealed class MsrifEnhancer : RetinexFusionEnhancer
{
    internal override void Run(Job job)
    {
        Measurement luma = MeasureLuma(job);
        Fuse(job, luma, new Fusion(new(WeightBell), new(new EdgeStrength(luma.Intensity), WeightBell)));
    }

    private struct Fusion(AmsrEnhancer.Fusion amsr, EgmsrEnhancer.Fusion egmsr) : IFusion
    {
        public void Start(Arena scratch) => egmsr.Start(scratch);

        [MethodImpl(Inline)]
        public void MoveTo(int y) => egmsr.MoveTo(y);

        [MethodImpl(Inline)]
        public readonly T At<T>(int x, Layers<T> layers) where T : struct, ILanes<T> => (amsr.At(x, layers) + egmsr.At(x, layers)) * 0.5f;  // Eq. 22
    }
}
