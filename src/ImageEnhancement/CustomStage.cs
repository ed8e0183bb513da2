using ImageEnhancement.Execution;

namespace ImageEnhancement;

/// <summary>
/// Runs a user's enhancer as a built-in one. It is given clamped planar floats and a separate destination, and its
/// result is checked before any of it reaches the caller.
/// </summary>
internal sealed class CustomStage(IEnhancer enhancer) : Enhancer
{
    public static Enhancer Adapt(IEnhancer enhancer) => enhancer as Enhancer ?? new CustomStage(enhancer);

    internal override void Run(Job job)
    {
        Frame input = Frame.Take(job.Scratch, job.Source.Shape);
        Frame output = Frame.Take(job.Scratch, job.Source.Shape);
        Copy(job, job.Source, input);

        // Whatever the enhancer leaves unwritten must not be an earlier caller's picture.
        Copy(job, input, output);
        enhancer.Enhance(input.AsSpan(), output.AsSpan(), job.Options);
        try
        {
            Copy(job, output, job.Destination);
        }
        catch (ArgumentException exception)
        {
            throw new InvalidOperationException($"{enhancer.GetType().Name} wrote an invalid picture. {exception.Message}", exception);
        }
    }

    private static void Copy(Job job, in Frame from, in Frame to)
    {
        using Job step = job.BeginStep(from, to);
        step.Copy();
    }
}
