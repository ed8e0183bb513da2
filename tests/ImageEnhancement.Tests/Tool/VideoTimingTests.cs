namespace ImageEnhancement.Tests.Tool;

/// <summary>No frame is lost, whatever a clip's times and damage.</summary>
public class VideoTimingTests : VideoFixture
{
    [Test]
    public void JoinedRecordingsKeepEveryFrameInStepWithTheSound([Values(0, 600)] int secondStart, [Values("mp4", "webm")] string extension)
    {
        const string Part = $"{DarkPicture} -f lavfi -i sine=d=1 -c:v mpeg2video -c:a aac";
        Ffmpeg($"{Part} a.ts");
        Ffmpeg($"{Part} -output_ts_offset {secondStart} b.ts");
        Join("in.ts", "a.ts", "b.ts", "a.ts");
        Outcome outcome = Run(0, "in.ts", "-o", $"out.{extension}");

        double[] frames = Times($"out.{extension}", "v");
        Assert.That(outcome.Errors, Is.Empty);
        Assert.That(frames, Has.Length.EqualTo(75));
        Assert.That(frames.Zip(frames[1..], (before, after) => after - before), Is.All.InRange(0.015, 0.1));
        Assert.That(Times($"out.{extension}", "a")[^1], Is.EqualTo(frames[^1]).Within(0.12));
    }

    [TestCase("if(eq(N\\,9)\\,PREV_OUTPTS\\,PTS)")]
    [TestCase("if(gte(N\\,12)\\,PTS-0.4/TB\\,PTS)")]
    public void TimesThatRepeatOrGoBackAreSpreadOut(string times)
    {
        Ffmpeg($"{DarkPicture} -c:v ffv1 plain.mkv");
        Ffmpeg($"-i plain.mkv -c copy -bsf:v setts=ts={times} in.mkv");
        Run(0, "in.mkv", "-o", "out.mp4");
        double[] frames = Times("out.mp4", "v");
        Assert.That(frames, Has.Length.EqualTo(25));
        Assert.That(frames.Zip(frames[1..], (before, after) => after - before), Is.All.InRange(0.019, 0.081));
    }

    [Test]
    public void TheEasingFollowsTheTimesAndNotTheDeclaredRate()
    {
        const string Fade = "-f lavfi -i testsrc2=s=160x120:r=30:d=2,geq=lum=16+(lum(X\\,Y)-16)*(0.5-T/5):cb=128:cr=128 -c:v ffv1";
        Ffmpeg($"{Fade} declared.mkv");

        // The element for a frame's usual duration, in nanoseconds, becomes one millisecond.
        byte[] file = File.ReadAllBytes(Folder["declared.mkv"]);
        int duration = file.AsSpan().IndexOf((ReadOnlySpan<byte>)[0x23, 0xE3, 0x83, 0x84]) + 4;
        System.Buffers.Binary.BinaryPrimitives.WriteInt32BigEndian(file.AsSpan(duration), 1_000_000);
        File.WriteAllBytes(Folder["undeclared.mkv"], file);
        Assert.That(VideoFacts("undeclared.mkv", "avg_frame_rate"), Is.EqualTo("1000/1"));
        Run(0, "declared.mkv", "-o", "declared.mp4");
        Run(0, "undeclared.mkv", "-o", "undeclared.mp4");

        double LastMean(string file)
        {
            Ffmpeg($"-y -i {file} -update 1 -pix_fmt rgb24 last.bmp");
            return Read("last.bmp").Mean();
        }

        Assert.That(LastMean("undeclared.mp4"), Is.EqualTo(LastMean("declared.mp4")).Within(1 / 255.0));
        Assert.That(VideoFacts("undeclared.mp4", "level"), Is.EqualTo(VideoFacts("declared.mp4", "level")));
    }

    [Test]
    public void ACutClipIsWrittenWithAWarningButNeverOverItself([Values("mp4", "mkv", "ts", "avi")] string extension)
    {
        string input = $"in.{extension}";
        Ffmpeg($"-f lavfi -i testsrc2=s=160x120:d=2 -movflags faststart {input}");
        CutTo(input, share: 0.7);
        Assert.That(Run(0, input, "-o", "out.mp4").Errors, Does.Contain("ends early"));
        Assert.That(VideoFacts("out.mp4", "nb_read_frames"), Is.EqualTo(VideoFacts(input, "nb_read_frames")));
        if (extension is "mp4" or "mkv")
        {
            byte[] before = File.ReadAllBytes(Folder[input]);
            Assert.That(Run(1, input, "-o", AnotherNameFor(input), "--overwrite").Errors, Does.Contain("not replaced"));
            Assert.That(File.ReadAllBytes(Folder[input]).SequenceEqual(before));
        }
    }

    [Test]
    public void AClipThatStartsBetweenKeyframesIsWritten()
    {
        Ffmpeg("-f lavfi -i testsrc2=s=160x120:d=2 -c:v libx264 -g 25 whole.ts");
        byte[] whole = File.ReadAllBytes(Folder["whole.ts"]);
        File.WriteAllBytes(Folder["in.ts"], whole[(whole.Length / 4 / 188 * 188)..]);
        Assert.That(Run(0, "in.ts", "-o", "out.mp4").Output, Does.Contain("25 frames"));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void HarmlessComplaintsChangeNothing()
    {
        Ffmpeg($"{DarkPicture} in.mp4");
        Outcome outcome = RunBehind(
            """
            echo "ffmpeg: libtinfo.so.6: no version information available" >&2
            echo "[mjpeg @ 0x1] [error] unable to decode APP fields: Invalid data found when processing input" >&2
            """,
            "in.mp4 -o in.mp4 --overwrite");
        Assert.That((outcome.ExitCode, outcome.Errors), Is.EqualTo((0, "")));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void AnEncoderThatDropsFramesIsCaught()
    {
        Ffmpeg($"{DarkPicture} in.mp4");
        Outcome outcome = RunBehind(
            """
            for word; do shift; case "$word" in setparams*) word="select=gt(n\,2),$word";; esac; set -- "$@" "$word"; done
            """,
            "in.mp4 -o out.mp4");
        Assert.That(outcome.Errors, Does.Contain("only 22 of its 25 frames"));
        Assert.That((outcome.ExitCode, File.Exists(Folder["out.mp4"])), Is.EqualTo((1, false)));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void ADiscardedPacketIsNoFrame()
    {
        // Times that start below zero give the file an edit list, which hides its first frames.
        Ffmpeg($"{DarkPicture} in.mp4");
        Outcome outcome = RunBehind(
            """
            for word; do shift; case "$word" in setparams*) word="setpts=PTS-0.08/TB,$word";; esac; set -- "$@" "$word"; done
            """,
            "in.mp4 -o out.mp4");
        Assert.That(outcome.Errors, Does.Contain("only 23 of its 25 frames"));
    }

    [TestCase("-fps_mode", 0, "")]
    [TestCase("-enc_time_base", 1, "FFmpeg 4.0.2 is too old")]
    [Platform(Exclude = "Win")]
    public void AnFfmpegOlderThanItsFfprobeWorksOrIsNamed(string unknown, int exitCode, string said)
    {
        Ffmpeg($"{DarkPicture} in.mp4");
        Outcome outcome = RunBehind(
            $"""
            case "$*" in
              *-version*) echo "ffmpeg version 4.0.2 Copyright"; exit;;
              *{unknown}*) echo "[error] Unrecognized option '{unknown}'." >&2; exit 1;;
            esac
            """,
            "in.mp4 -o out.mp4");
        Assert.That(outcome.ExitCode, Is.EqualTo(exitCode), outcome.Errors);
        Assert.That(outcome.Errors, Does.Contain(said).And.Not.Contain("damaged"));
    }
}
