#include "SaveMask.h"

#include "Panel/Proxies.h"
#include "Workspace.h"

#include <QFileInfo>
#include <QMainWindow>
#include <QRegularExpression>
#include <QStatusBar>

#include <pqCoreUtilities.h>
#include <pqFileDialog.h>
#include <pqPipelineSource.h>
#include <pqServer.h>
#include <pqTimeKeeper.h>
#include <pqUndoStack.h>
#include <vtkCallbackCommand.h>
#include <vtkOutputWindow.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTrace.h>

namespace eikonal::workspace {
namespace {

/// That of the file which the pipeline begins with, or else empty.
QString folderOfScan(vtkSMProxy* stage) {
  while (stage != nullptr && stage->GetProperty("Input") != nullptr) {
    stage = vtkSMPropertyHelper(stage, "Input").GetAsProxy();
  }
  const bool hasFile = stage != nullptr && stage->GetProperty("FileName") != nullptr;
  return hasFile ? QFileInfo(vtkSMPropertyHelper(stage, "FileName").GetAsString()).path() : "";
}

/// Returns whether no error came, here or on a server. ParaView shows any that did.
bool writeMask(pqPipelineSource* segmentation, const QString& file) {
  const bool isNifti = file.contains(
      QRegularExpression(R"(\.nii(\.gz)?$)", QRegularExpression::CaseInsensitiveOption));
  const auto writer = vtk::TakeSmartPointer(segmentation->proxyManager()->NewProxy(
      "writers", isNifti ? "EikonalNIfTIWriter" : "EikonalScanWriter"));
  vtkSMProxy* filter = segmentation->getProxy();
  const vtkNew<vtkSMParaViewPipelineController> controller;
  controller->PreInitializeProxy(writer);
  vtkSMPropertyHelper(writer, "Input").Set(filter, 0);
  controller->PostInitializeProxy(writer);
  panel::Values values{{"FileName", {file}},
                       {"ImageArray", panel::valuesOf(filter, "ImageArray").mid(0, 4)}};
  values["ImageArray"].append("Segmentation");
  if (!isNifti) {
    values["SegmentNames"] = panel::valuesOf(filter, "SegmentNames");
    values["SegmentColors"] = panel::valuesOf(filter, "SegmentColors");
  }
  panel::setWithoutUndo(writer, values);

  bool hasFailed = false;
  const vtkNew<vtkCallbackCommand> onError;
  onError->SetClientData(&hasFailed);
  onError->SetCallback(
      [](vtkObject*, unsigned long, void* flag, void*) { *static_cast<bool*>(flag) = true; });
  vtkOutputWindow::GetInstance()->AddObserver(vtkCommand::ErrorEvent, onError);
  const QByteArray name = file.toUtf8();
  SM_SCOPED_TRACE(SaveData)
      .arg("writer", writer.Get())
      .arg("filename", name.data())
      .arg("source", filter)
      .arg("port", 0);
  vtkSMSourceProxy::SafeDownCast(writer)->UpdatePipeline(
      segmentation->getServer()->getTimeKeeper()->getTime());
  vtkOutputWindow::GetInstance()->RemoveObserver(onError);
  return !hasFailed;
}

} // namespace

void saveMask(const Workspace& workspace) {
  pqPipelineSource* segmentation = workspace.segmentation();
  QStringList types{QObject::tr("NIfTI (*.nii.gz *.nii)"), QObject::tr("NRRD (*.nrrd)")};
  if (panel::valuesOf(segmentation->getProxy(), "StepTimes").size() < 2) {
    types.insert(1, QObject::tr("3D Slicer segmentation, with names and colours (*.seg.nrrd)"));
  }
  auto* window = qobject_cast<QMainWindow*>(pqCoreUtilities::mainWidget());
  pqFileDialog dialog(segmentation->getServer(), window, QObject::tr("Save Mask"),
                      folderOfScan(segmentation->getProxy()), types.join(";;"));
  dialog.setObjectName("SaveMaskDialog");
  dialog.setFileMode(pqFileDialog::AnyFile);
  if (dialog.exec() == QDialog::Accepted) {
    const QString file = dialog.getSelectedFiles().front();
    BEGIN_UNDO_EXCLUDE();
    const bool isWritten = writeMask(segmentation, file);
    END_UNDO_EXCLUDE();
    window->statusBar()->showMessage(
        (isWritten ? QObject::tr("Saved %1") : QObject::tr("%1 was not saved")).arg(file));
  }
}

} // namespace eikonal::workspace
