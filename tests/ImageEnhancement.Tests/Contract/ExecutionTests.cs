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
    public void AStepsScratchIsNotLentToAnotherCaller()
    {
        using Job job = Job.Begin(default, default, default);
        Job step = job.BeginStep(default, default);
        step.Dispose();
        using Job other = Job.Begin(default, default, default), next = job.BeginStep(default, default);
        Assert.That(other, Is.Not.SameAs(step));
        Assert.That(next, Is.SameAs(step));
    }

    [Test]
    [NonParallelizable]
    public void CancellingStopsAPassAtTheNextRow()
    {
        using var cancellation = new CancellationTokenSource();
        int[] visits = new int[1000];
        Assert.That(
            () => new BandRunner().Run(
                new Visit(visits, cancellation), 1000, 1000, new() { MaxDegreeOfParallelism = 1, CancellationToken = cancellation.Token }),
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

    [Test]
    [NonParallelizable]
    public void AnInterruptedCallerStillWaitsForItsHelpers()
    {
        int[] helpersAtWork = [0];
        int leftAtWork = -1;
        bool interruptWasKept = false;
        var caller = new Thread(() =>
        {
            new BandRunner().Run(new SlowHelper(helpersAtWork), 100_000, 64, new() { MaxDegreeOfParallelism = 2 });
            leftAtWork = Volatile.Read(ref helpersAtWork[0]);
            try
            {
                Thread.Sleep(1);
            }
            catch (ThreadInterruptedException)
            {
                interruptWasKept = true;
            }
        });
        caller.Start();
        caller.Join();
        Assert.That((leftAtWork, interruptWasKept), Is.EqualTo((0, true)));
    }

    [Test]
    [NonParallelizable]
    [Category(Categories.Slow)]
    public void ScratchIsBoundedForThinPictures([Values] bool upright, [Values(1, 32)] int across)
    {
        const int Along = 131_072;
        var layout = new PixelLayout(upright ? across : Along, upright ? Along : across, PixelFormat.Rgb24);
        byte[] pixels = new byte[layout.ByteCount];
        new Random(1).NextBytes(pixels);
        foreach (string name in Enhancers.Names)
        {
            JobPool.Trim();
            JobPool.Trim();
            Enhancers.Create(name).Enhance([.. pixels.Select(sample => (byte)(sample / 8))], new byte[pixels.Length], layout);
            Assert.That(Arena.ReservedByAll, Is.LessThan(16L * Along * across + 2048L * Along), name);
        }
    }

    [TestCase(1, 4_000_000)]
    [TestCase(131_073, 31)]
    public void AThinnerShapeIsRefused(int width, int height) => Assert.That(
        () => new PnaeEnhancer().Enhance(new PlanarImage(width, height, 1)), Throws.ArgumentException.With.Message.Contains("too thin"));

    [Test]
    [NonParallelizable]
    public void AnFftKeepsToOneThreadWhenAsked()
    {
        PlanarImage image = Pictures.Scene(1500, 1500, channels: 1);
        long before = ThreadPool.CompletedWorkItemCount;
        Convolution.Convolve(image, image, new float[601 * 601], 601, 601, new() { MaxDegreeOfParallelism = 1 });

        // The test host has a few items of its own. A transform that shared out its lines would add thousands.
        Assert.That(ThreadPool.CompletedWorkItemCount - before, Is.LessThan(200));
    }

    /// <summary>The caller interrupts itself once a helper is at work, and that helper takes its time.</summary>
    private readonly struct SlowHelper(int[] helpersAtWork) : IBandPass
    {
        public void Run(Band band)
        {
            if (band.Worker > 0)
            {
                Interlocked.Increment(ref helpersAtWork[0]);
                Thread.Sleep(200);
                Interlocked.Decrement(ref helpersAtWork[0]);
            }
            else if (band.Top == 0)
            {
                int[] helpers = helpersAtWork;
                SpinWait.SpinUntil(() => Volatile.Read(ref helpers[0]) > 0, TimeSpan.FromSeconds(20));
                Thread.CurrentThread.Interrupt();
            }
        }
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
