"""What all the classes share: whole inputs, blocks, errors, progress and abort."""

import copy
import operator
import sys
from typing import Any, Optional, Sequence

from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonCore import vtkOutputWindow
from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .. import _core
from .._data import Image, Inputs, Listener, Outputs, SecondInput
from . import outputs as filling
from . import pipeline
from .conversions import as_image, fields_of, image_of, outline_of
from .data_sets import data_sets_of, leaves_of


class Aborted(Exception):
    pass


def _rank_count() -> int:
    parallel = sys.modules.get("vtkmodules.vtkParallelCore")
    controller = parallel and parallel.vtkMultiProcessController.GetGlobalController()
    return 1 if controller is None else controller.GetNumberOfProcesses()


class vtkEikonalAlgorithm(VTKPythonAlgorithmBase):
    """An error goes to VTK's error channel, and leaves every output empty."""

    _proxy_name = ""
    _defaults: dict[str, Any] = {"NumberOfThreads": 0}
    _input_count = 1
    _output_types: Sequence[str] = ("vtkImageData",)

    def __init__(self, **attributes: Any) -> None:
        super().__init__(nInputPorts=self._input_count, nOutputPorts=len(self._output_types))
        self._values: dict[str, Any] = copy.deepcopy(self._defaults)
        self._interruptions: Optional[list[KeyboardInterrupt]] = None
        self._forget()
        for name, value in attributes.items():
            if not hasattr(type(self), name):
                raise TypeError(f"{self.GetClassName()} has no property {name}.")
            setattr(self, name, value)

    # The methods of vtkImageAlgorithm.

    def Update(self, *port: Any) -> Any:
        """VTK would print a KeyboardInterrupt, and go on."""
        heard: list[KeyboardInterrupt] = []
        self._interruptions = heard
        try:
            status = super().Update(*port)
        finally:
            self._interruptions = None
        if heard:
            raise heard[0]
        return status

    def GetClassName(self) -> str:
        return f"vtk{self._proxy_name}"

    def IsA(self, name: str) -> int:
        return int(any(base.__name__ == name for base in type(self).__mro__))

    def NewInstance(self) -> Any:
        return type(self)()

    def SetInputData(self, *port_and_data: Any) -> None:
        self.SetInputDataObject(*port_and_data)

    def AddInputData(self, *port_and_data: Any) -> None:
        self.AddInputDataObject(*port_and_data)

    def GetInput(self, port: int = 0) -> Any:
        return self.GetInputDataObject(port, 0)

    GetImageDataInput = GetInput

    def GetOutput(self, port: int = 0) -> Any:
        return self.GetOutputDataObject(port)

    def SetInputArrayToProcess(self, *choice: Any) -> None:
        """ParaView hands a blank name over as None."""
        super().SetInputArrayToProcess(*("" if part is None else part for part in choice))

    def SetNumberOfThreads(self, value: int) -> None:
        """SetNumberOfThreads(self, value:int)

        The most threads to use. 0 means all cores. The result does not depend on it.
        """
        if value != self._values["NumberOfThreads"]:
            self._values["NumberOfThreads"] = operator.index(value)
            self.Modified()

    def GetNumberOfThreads(self) -> int:
        return self._values["NumberOfThreads"]

    # What a subclass may change.

    def _forget(self) -> None:
        """Drops what is kept between updates."""
        self._filter = _core.Filter(self._proxy_name)

    def _scalar_type(self) -> Optional[int]:
        """That of the array which becomes the active scalars of an image at output 0."""
        return None

    def _is_output_on_cells(self, image: Optional[Image]) -> bool:
        return _core.is_output_on_cells(image, pipeline.choices_of(self), None)

    def _run(self, inputs: Inputs) -> list[Outputs]:
        return self._filter.run(self._values, inputs, self._listener())

    def _compute(self, request: Any, outputs: Any) -> None:
        data = self.GetInput()
        images = [as_image(leaf) for leaf in leaves_of(data)]
        results = self._run(self._inputs(request, images))
        for port in range(len(self._output_types)):
            output = vtkDataObject.GetData(outputs, port)
            self._fill(output, data, images, results)
            if port > 0:
                output.GetFieldData().Initialize()  # The first alone has the image's.
            pipeline.keep_piece(pipeline.output_asked(request, outputs), output)
        if data.IsA("vtkRectilinearGrid") and self.GetOutput().IsA("vtkImageData"):
            pipeline.announce_frame(outputs.GetInformationObject(0), outline_of(images[0]))

    # The pipeline.

    def FillInputPortInformation(self, port: int, info: Any) -> int:
        info.Remove(self.INPUT_REQUIRED_DATA_TYPE())
        for kind in ("vtkImageData", "vtkRectilinearGrid") if port == 0 else ("vtkDataSet",):
            info.Append(self.INPUT_REQUIRED_DATA_TYPE(), kind)
        info.Append(self.INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet")
        info.Set(self.INPUT_IS_OPTIONAL(), port > 0)
        return 1

    def FillOutputPortInformation(self, port: int, info: Any) -> int:
        info.Set(vtkDataObject.DATA_TYPE_NAME(), self._output_types[port])
        return 1

    def RequestDataObject(self, request: Any, inputs: Any, outputs: Any) -> int:
        """An image output has the blocks of a composite input."""
        if self._input_count and self._output_types[:1] == ("vtkImageData",):
            data = vtkDataObject.GetData(inputs[0])
            has_blocks = data is not None and data.IsA("vtkCompositeDataSet")
            kind = data.GetClassName() if has_blocks else "vtkImageData"
            self.GetOutputPortInformation(0).Set(vtkDataObject.DATA_TYPE_NAME(), kind)
        return 1

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        source, output = inputs[0].GetInformationObject(0), outputs.GetInformationObject(0)
        scalar_type, data = self._scalar_type(), vtkDataObject.GetData(source)
        if self._output_types[:1] == ("vtkPolyData",):
            output.Remove(Pipeline.WHOLE_EXTENT())  # The pipeline has copied the image's.
        elif scalar_type is not None and not data.IsA("vtkCompositeDataSet"):
            is_grid = data.IsA("vtkRectilinearGrid")
            image = self._preview_of_grid(source) if is_grid else image_of(data)
            if is_grid:
                pipeline.announce_frame(output, image)
            pipeline.announce_scalars(source, output, self._is_output_on_cells(image), scalar_type)
        return 1

    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        self._ask_for_everything()
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        """After a 0, the filters downstream would not run, and would keep showing stale results."""
        has_failed = True
        try:
            if _rank_count() > 1:
                raise ValueError("Eikonal's Python plugin does not run under MPI. Use one process, "
                                 "or the compiled plugin.")
            self._compute(request, outputs)
            has_failed = False
        except Aborted:
            self.SetAbortOutput(True)
        except KeyboardInterrupt as interruption:
            if self._interruptions is None:
                raise  # Another algorithm's update is under way, which then fails.
            self._interruptions.append(interruption)
            self.SetAbortOutput(True)
        except (ValueError, MemoryError) as error:
            self._say("ErrorEvent", str(error))
        finally:
            if has_failed:
                for port in range(len(self._output_types)):
                    vtkDataObject.GetData(outputs, port).Initialize()
                self._forget()
        return 1

    # Their steps.

    def _select_array(self, index: int, name: Optional[str]) -> None:
        self.SetInputArrayToProcess(index, 0, 0, pipeline.POINTS, name)

    def _has_second_input(self) -> bool:
        return self._input_count > 1 and self.GetNumberOfInputConnections(1) > 0

    def _input_ports(self) -> list[Any]:
        count = 2 if self._has_second_input() else min(self._input_count, 1)
        return [self.GetInputInformation(port, 0) for port in range(count)]

    def _ask_for_everything(self) -> None:
        """A front can come from anywhere."""
        for port in self._input_ports():
            port.Set(Pipeline.UPDATE_PIECE_NUMBER(), 0)
            port.Set(Pipeline.UPDATE_NUMBER_OF_PIECES(), 1)
            if port.Has(Pipeline.WHOLE_EXTENT()):
                port.Set(Pipeline.UPDATE_EXTENT(), port.Get(Pipeline.WHOLE_EXTENT()), 6)

    def _preview_of_grid(self, source: Any) -> Image:
        """A rectilinear grid announces no origin and spacing, so it is read early."""
        self._ask_for_everything()
        times = pipeline.time_values_of(source)
        if times and not source.Has(Pipeline.UPDATE_TIME_STEP()):
            source.Set(Pipeline.UPDATE_TIME_STEP(), times[0])  # Or that step is read again.
        self.GetInputAlgorithm().Update(self.GetInputConnection(0, 0).GetIndex())
        try:
            return image_of(as_image(self.GetInput()))
        except ValueError:
            return Image()  # The update will report it.

    def _inputs(self, request: Any, images: Sequence[Any]) -> Inputs:
        data = self.GetInput()
        converted = [Image() if image is None else image_of(image) for image in images]
        common = fields_of(data)
        others = [leaf for leaf, image in zip(leaves_of(data), images) if image is None
                  and not (leaf.IsA("vtkDataSet") and leaf.GetNumberOfPoints() == 0)]
        second = None
        if self._has_second_input():
            second = SecondInput(data_sets_of(self.GetInput(1)),
                                 len(pipeline.time_values_of(self.GetInputInformation(1, 0))) > 1)
        return Inputs([image._replace(fields={**image.fields, **common}) for image in converted],
                      pipeline.choices_of(self), bool(data.IsA("vtkCompositeDataSet")), len(others),
                      not request.Get(Pipeline.CONTINUE_EXECUTING()), second,
                      flying_edges=filling.flying_edges)

    @staticmethod
    def _fill(output: Any, data: Any, images: Sequence[Any], results: Sequence[Outputs]) -> None:
        if output.IsA("vtkCompositeDataSet"):
            filling.fill_blocks(output, data, images, results)
        elif output.IsA("vtkImageData"):
            filling.fill_image(output, images[0], results[0].additions.get(0))
        elif output.IsA("vtkTable"):
            filling.fill_table(output, results)
        elif parts := [filling.poly_data_of(made.poly_data, (images[made.first_block], data))
                       for made in results if made.poly_data]:
            filling.fill_poly_data(output, parts)

    def _listener(self) -> Listener:
        return Listener(lambda message: self._say("WarningEvent", message), self._report)

    def _report(self, fraction: float) -> None:
        self.UpdateProgress(max(self.GetProgress(), fraction))
        if self.CheckAbort():
            raise Aborted()

    def _say(self, event: str, message: str) -> None:
        """As VTK's macros do."""
        if not self.GetGlobalWarningDisplay():
            return
        is_error = event == "ErrorEvent"
        sender = f"{self.GetClassName()} ({id(self):#x})"
        text = f"{'ERROR' if is_error else 'Warning'}: {sender}: {message}\n"
        window = vtkOutputWindow.GetInstance()
        if self.HasObserver(event):
            self.InvokeEvent(event, text)
        else:
            (window.DisplayErrorText if is_error else window.DisplayWarningText)(text)
