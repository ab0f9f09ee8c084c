import os
import threading

import pytest

from elastoproof.reference.atomic import atomic_open, write_text


def test_an_interrupted_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), atomic_open(path) as file:
        file.write("half")
        file.flush()
        assert path.read_text() == "old"
        raise KeyboardInterrupt
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]


def test_a_link_and_the_permissions_survive(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    write_text(link, "\N{GREEK SMALL LETTER XI}\n")
    assert link.is_symlink()
    assert target.read_bytes() == b"\xce\xbe\n"
    assert target.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize("name", ["missing/table.csv", ".", "folder/"])
def test_the_error_names_the_path_as_it_was_given(tmp_path, name):
    path = f"{tmp_path}/{name}"
    with pytest.raises(OSError) as raised:
        write_text(path, "")
    assert raised.value.filename == path


def test_a_pipe_is_written_and_not_replaced(tmp_path):
    pipe, received = tmp_path / "pipe", []
    os.mkfifo(pipe)
    reader = threading.Thread(target=lambda: received.append(pipe.read_text()), daemon=True)
    reader.start()
    write_text(pipe, "rows")
    reader.join(30)
    assert received == ["rows"]
    assert pipe.is_fifo()


def test_redirected_output_is_added_to_and_not_replaced(tmp_path):
    with (tmp_path / "log").open("a") as log:
        print("earlier", file=log, flush=True)
        write_text(f"/dev/fd/{log.fileno()}", "rows")
    assert (tmp_path / "log").read_text() == "earlier\nrows"
