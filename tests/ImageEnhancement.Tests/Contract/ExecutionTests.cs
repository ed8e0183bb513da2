using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;

namespace ImageEnhancement.Tests.Contract;

[NonParallelizable]
[Category(Categories.AnyWidth)]
public class ExecutionTests
{
    [Test]
    [NonParallelizable]
    public void IdleScratchIsGivenBack()
    {
        new MsrifEnhancer().Enhance(Pictures.Scene(640, 480));
        Assert.That(Arena.ReservedByAll, Is.GreaterThan(640 * 480 * 4));
        JobPool.Trim();
        JobPool.Trim();
        Assert.That(Arena.ReservedByAll, Is.Zero);
    }

    [Test]
    [NonParallelizable]
    public void CancellingStopsAPassAtTheNextRow()
    {
        using var cancellation = new CancellationTokenSource();
        int[] visits = new int[1000];
        Assert.That(
            () => new BandRunner().Run(new Visit(visits, cancellation), 1000, 1000, new() { MaxDegreeOfParallelism = 1, CancellationToken = cancellation.Token }),
            Throws.InstanceOf<OperationCanceledException>());
        Assert.That(visits.Sum(), Is.EqualTo(11));
    }

    [Test]
    [NonParallelizable]
    public void EveryRowIsVisitedOnce([Values(1, 2, 7, 1000)] int threads, [Values(1, 31, 1003)] int rows)
    {
        int[] visits = new int[rows];
        var runner = new BandRunner();
        for (int pass = 0; pass < 200; pass++)
        {
            runner.Run(new Visit(visits, null), 100_000, rows, new() { MaxDegreeOfParallelism = threads });
        }

        Assert.That(visits, Is.All.EqualTo(200));
    }

    private readonly struct Visit(int[] visits, CancellationTokenSource cancelAtRowTen) : IBandPass
    {
        public void Run(Band band)
        {
            foreach (int y in band)
            {
                Interlocked.Increment(ref visits[y]);
                if (y == 10)
                {
                    cancelAtRowTen?.Cancel();
                }
            }
        }
    }
}
